using Pure.DI;
using Riok.Mapperly.Abstractions;

namespace Site;

/// <summary>A wooden box.</summary>
public class Crate
{
    public string Label { get; set; } = "";
}

public class CrateView
{
    public string Label { get; set; } = "";
}

[Mapper]
public static partial class Views
{
    public static partial IQueryable<CrateView> ToViews(this IQueryable<Crate> crates);

    private static string Tidy(string text) => text.Trim();
}

internal sealed record Bulb(int Watts = 40);

internal sealed record Lamp(int Watts);

internal sealed record Fuse(int Amps)
{
    public static Fuse For(int volts) => new(2300 / volts);
}

internal partial class Wiring
{
    private static void Setup() => DI.Setup()
        .Bind<Bulb>().To(_ => new Bulb())
        .Bind<Lamp>().To(context =>
        {
            context.Inject(out Bulb bulb);
            return new Lamp(bulb.Watts * 2);
        })
        .Bind<Fuse>().To(_ =>
        {
            var volts = 0;
            return Site.Fuse.For(volts);
        })
        .Root<Lamp>("Lamp")
        .Root<Fuse>("Fuse");
}
