using MagicFrames;
using Site;
using Site.Components;

var builder = WebApplication.CreateBuilder(args);
builder.Logging.ClearProviders();
builder.Services.AddRazorPages();
builder.Services.AddRazorComponents();
builder.Services.AddOpenApi();
var app = builder.Build();
var shelves = builder.Configuration.GetValue("Shelves", 3);
Inspect.Show(shelves);

app.Use(async (context, next) =>
{
    try
    {
        await next();
    }
    catch (Exception exception)
    {
        await context.Response.WriteAsync(Probe.Describe(exception));
    }
});
app.UseAntiforgery();
app.MapOpenApi();
app.MapRazorPages();
app.MapRazorComponents<Shell>();

// The request delegate generator must know the type of 'twice', and intercept a call that has been moved.
app.MapGet("/twice/{n}", (int n) =>
{
    Magic.Call((int n) => (twice: n * 2, unused: 0));
    return twice;
});
app
    .MapGet("/handler", (HttpContext context) => context.GetEndpoint()!.RequestDelegate!.Method.Module.Name);
app.MapGet("/generated", (ILogger<Crate> logger) => Generated.Run(logger));
app.MapGet("/projection", string () => new[] { new Crate() }.AsQueryable().ToViews().Expression.ToString());
app.MapGet("/lamp", int () => new Wiring().Lamp.Watts);
app.MapGet("/fuse", string () => new Wiring().Fuse.ToString());
#if FROM_RESPONSE_FILE
app.MapGet("/defined/{word}", (string word) => Probe.Look());
#endif
app.Run();
