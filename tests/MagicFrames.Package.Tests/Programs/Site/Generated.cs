using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using CommunityToolkit.Mvvm.ComponentModel;
using MagicFrames;

namespace Site;

internal static partial class Generated
{
    public static string Names(Frame caller = default) => string.Join(",", caller.Variables.Select(each => each.Name));

    public static string Run(ILogger logger)
    {
        var info = Json.Default.Point;
        var digits = Digits();
        var model = new Model { Title = "title" };
        var title = model.Title;
        Started(logger, Names());
        Magic.Call((string title, Regex digits) =>
            (text: JsonSerializer.Serialize(new Point(title.Length), info), found: digits.IsMatch("a1")));
        return $"{text} {found} {Names()} {model.Field()} {new Hidden().Run()}";
#if !DEBUG
        this does not compile
#endif
    }

    [GeneratedRegex(@"\d")]
    private static partial Regex Digits();

    [LoggerMessage(Level = LogLevel.Information, Message = "Started with {Names}")]
    private static partial void Started(ILogger logger, string names);
}

/// <summary>A place on a line.</summary>
internal sealed record Point(int X);

[JsonSerializable(typeof(Point))]
internal sealed partial class Json : JsonSerializerContext;

internal sealed partial class Model : ObservableObject
{
    [ObservableProperty]
    private string title = "";

    public object? Field() => Read();

    private static object? Read(Frame caller = default) => caller["title"];
}

file sealed class Hidden
{
    public string Run()
    {
        var self = this;
        return Generated.Names();
    }
}
