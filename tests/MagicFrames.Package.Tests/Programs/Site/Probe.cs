using MagicFrames;

namespace Site;

public static class Probe
{
    public static string Look(Frame caller = default) =>
        $"{Where(caller.Site)} {string.Join(" ", caller.Variables.Select(each => $"{each.Name}={each.Value}"))}".Trim();

    public static string Fields(Frame caller = default) =>
        $"cake:{caller.Contains("cake")} runner:{caller.Contains("__tagHelperRunner")}";

    public static string Target(CallSiteInfo site = default) => $"{Where(site)} {string.Join(" ", site.Targets)}";

    public static string Describe(Exception exception)
    {
        var frames = exception.GetFrames().Where(frame => !frame.Site.File.EndsWith("Program.cs"));
        return $"{string.Join('\n', frames.Select(frame => Look(frame)))}\n\n{exception.ToStringWithLocals()}\n\n{exception.Explain()}";
    }

    private static string Where(CallSiteInfo site) => $"{Path.GetFileName(site.File)}:{site.Line}";
}
