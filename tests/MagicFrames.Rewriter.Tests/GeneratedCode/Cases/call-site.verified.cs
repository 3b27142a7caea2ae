// An omitted CallSiteInfo becomes a static description of the call.
var total = Named(2 + 3, site: __mfSitesOfMain.F1.Info);
Print(total);
static string Named(int value, CallSiteInfo site = default) => $"{site.Targets[0]} = {site.Arguments[0]} = {value}";
partial class Program
{
    [CompilerGenerated]
    private static class __mfSitesOfMain
    {
        internal static readonly Site F1 = new Site("/project/Program.cs", 2, 13, typeof(Program), "Main", "Named(2 + 3)", "Named", new string[] { "2 + 3" }, new string[] { "total" }, null);
    }
}