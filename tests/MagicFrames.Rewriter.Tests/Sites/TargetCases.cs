namespace MagicFrames.Rewriter.Tests;

/// <summary>Calls, and the targets that each must be given. They are run as a compiled program and as evaluated code.</summary>
internal static class TargetCases
{
    private static readonly (string Code, string Targets)[] Cases =
    [
        ("box?.Name = F();", "box?.Name"),
        ("box?.Next?.Items?[0] = F();", "box?.Next?.Items?[0]"),
        ("box?.Next.Empty ??= F();", "box?.Next.Empty"),
        ("a = box?.Name = F();", "a|box?.Name"),
        ("var (p, q) = (F(), 1);", "p"),
        ("(a, box.Name) = (\"\", F());", "box.Name"),
        ("var (r, (s, _)) = (1, (F(), 2));", "s"),
        ("(int n, (string t, string u)) = (1, Pair());", "t|u"),
        ("(a, _) = (b, _) = (F(), 1);", "a|b"),
        ("(a, b) = yes ? (\"\", yes ? F() : \"\") : default;", "b"),
        ("var labelled = (Id: F(), 2);", "Id"),
        ("var (v, _) = (Id: F(), 2);", "v"),
        ("var whole = (F(), 2);", ""),
        ("a = yes ? F() : \"\";", "a"),
        ("a = F() is null ? \"\" : \"\";", ""),
        ("a = yes switch { true => F(), _ => \"\" };", "a"),
        ("a = F() ?? \"\";", "a"),
        ("a = (string?)null ?? F() as string;", "a"),
        ("a = await (yes ? Later() : Task.FromResult(\"\"));", "a"),
        ("a += F();", ""),
        ("a = F() + \"\";", ""),
        ("a = await Later().ConfigureAwait(false);", "a"),
        ("var @class = checked((string)F()!);", "class"),
    ];

    /// <summary>It calls <c>Print</c> with the targets of each case.</summary>
    public static string Program => $$"""
        var box = new Box();
        var yes = true;
        string a = "", b = "";
        {{string.Join('\n', Cases.Select(each => each.Code))}}
        string F(CallSiteInfo site = default) { Print(string.Join("|", site.Targets)); return ""; }
        (string, string) Pair(CallSiteInfo site = default) => (F(site), "");
        Task<string> Later(CallSiteInfo site = default) => Task.FromResult(F(site));
        class Box { public string? Name, Empty; public string[] Items = [""]; public Box Next => this; }
        """;

    public static string[] Expected => [.. Cases.Select(each => each.Targets)];
}
