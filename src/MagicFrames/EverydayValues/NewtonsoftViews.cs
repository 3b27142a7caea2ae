using MagicFrames.Reading;

namespace MagicFrames.EverydayValues;

/// <summary>Json.NET's <c>JToken</c> and all its kinds.</summary>
internal static class NewtonsoftViews
{
    public const string Value = "Newtonsoft.Json.Linq.JValue";

    public static ValueView OfObject(object token, ReadLimits limits)
    {
        var properties = token.ItemsIn("_properties", out var count);
        return Views.Members(properties.Select(property => AsMember(property!, limits)), count, limits);
    }

    public static ValueView OfArray(object token, ReadLimits limits)
    {
        var items = token.ItemsIn("_values", out var count);
        return Views.Items(items.Select(item => Child(item, limits)), count, limits);
    }

    public static ValueView OfProperty(object token, ReadLimits limits) =>
        Views.Labelled(token) with
        {
            Members = [AsMember(token, limits)],
        };

    public static ValueView OfConstructor(object token, ReadLimits limits) =>
        OfArray(token, limits) with
        {
            Label = "JConstructor",
            Arguments = [Part.Item(token.Field("_name"))],
        };

    public static ValueView OfValue(object token, ReadLimits limits) =>
        Views.OfLeaf(ContentOf(token, limits), "JValue");

    private static Part AsMember(object property, ReadLimits limits) =>
        new(property.Field<string>("_name"), Child(property.Field<object>("_content").Field("_token"), limits));

    private static object? Child(object? token, ReadLimits limits) =>
        Libraries.Is(token, Value) ? ContentOf(token!, limits) : token;

    private static object? ContentOf(object token, ReadLimits limits) =>
        Views.WithoutSuffix(token.Field("_value"), limits);
}
