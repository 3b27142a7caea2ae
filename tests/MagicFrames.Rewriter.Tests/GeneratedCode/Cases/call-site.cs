// An omitted CallSiteInfo becomes a static description of the call.
var total = Named(2 + 3);
Print(total);

static string Named(int value, CallSiteInfo site = default) => $"{site.Targets[0]} = {site.Arguments[0]} = {value}";
