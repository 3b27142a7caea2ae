using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Sites;

/// <summary>
/// Packs any number of values into one struct whose type the compiler infers: a balanced tree with four values to a
/// leaf, as in <c>Values.Join(Values.Of(a, b, c, d), Values.Of(e))</c>.
/// </summary>
internal static class ValuesTree
{
    private const string Values = Snippets.Support + "Values";
    private const int LeafSize = 4;

    private static readonly string[] LeafFields = [".First", ".Second", ".Third", ".Fourth"];

    public static string Pack(string[] values)
    {
        if (values.Length <= LeafSize)
        {
            return $"{Values}.Of({string.Join(", ", values)})";
        }

        var left = CountOnTheLeft(values.Length);
        return $"{Values}.Join({Pack([.. values.Take(left)])}, {Pack([.. values.Skip(left)])})";
    }

    /// <summary>The fields that lead to one of <paramref name="count"/> values, such as <c>.Right.First</c>.</summary>
    public static string PathTo(int index, int count)
    {
        if (count <= LeafSize)
        {
            return LeafFields[index];
        }

        var left = CountOnTheLeft(count);
        return index < left ? ".Left" + PathTo(index, left) : ".Right" + PathTo(index - left, count - left);
    }

    private static int CountOnTheLeft(int count)
    {
        var leaves = (count + LeafSize - 1) / LeafSize;
        return leaves / 2 * LeafSize;
    }
}
