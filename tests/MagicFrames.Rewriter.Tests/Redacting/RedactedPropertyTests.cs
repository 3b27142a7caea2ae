namespace MagicFrames.Rewriter.Tests.Redacting;

public class RedactedPropertyTests
{
    [Fact]
    public void A_type_names_its_redacted_properties_where_trimming_leaves_them() => Sandbox.Prints(
        """
        using System.Reflection;
        using Hush = MagicFrames.RedactedAttribute;

        foreach (var type in new[] { typeof(Patient), typeof(Outer.Card), typeof(Outer) })
        {
            Print(string.Join(",", type.GetCustomAttributes<MagicFrames.CompilerServices.RedactedPropertyAttribute>().Select(each => each.Name)));
        }

        /// <summary>A doc comment and an attribute come before the declaration.</summary>
        [Serializable]
        record Patient(string Name, [property: Redacted] string Born);

        class Outer
        {
            [Obsolete] public int Old { get; set; }

            public partial struct Card { [Hush] public int Pin { get; set; } }

            public partial struct Card { [Redacted] public int @checked => 1; }
        }
        """,
        "Born", "Pin,checked", "");
}
