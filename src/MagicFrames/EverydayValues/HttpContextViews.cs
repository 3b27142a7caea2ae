using MagicFrames.Reading;

namespace MagicFrames.EverydayValues;

/// <summary>
/// The request that ASP.NET Core is serving: its method, path, route and query. Its body, headers and cookies are never
/// read. The state is in the server's feature objects; where one is the user's own, only the type's name is shown.
/// </summary>
internal static class HttpContextViews
{
    public static ValueView OfContext(object context, ReadLimits limits) => Of(context, "HttpContext", limits);

    public static ValueView OfRequest(object request, ReadLimits limits) => Of(request, "HttpRequest", limits);

    private static ValueView Of(object owner, string label, ReadLimits limits)
    {
        if (owner.Field<object>("_features").Field("Collection") is not { } features)
        {
            return Views.Note($"{label} (ended)");
        }

        var request = Feature(features, "IHttpRequestFeature");
        if (request?.FindField("Path") is null)
        {
            return Views.Opaque(label);
        }

        List<Part> members = [];
        var route = RouteOf(features);
        if (route is not null)
        {
            members.Add(new Part("Route", route));
        }

        var routeValues = RouteValuesOf(features);
        if (routeValues.Count > 0)
        {
            var entries = routeValues.Select(pair => Part.Entry(pair.Key, pair.Value));
            members.Add(new Part("RouteValues", Views.Entries(entries, routeValues.Count, limits)));
        }

        if (request.FieldOrNull<string>("QueryString") is { Length: > 1 } query)
        {
            members.Add(new Part("Query", QueryOf(query, limits)));
        }

        // The path of /reset/{token} has the secret in it, so it goes under the names of all the route's values.
        var pathName = string.Join(' ', routeValues.Select(pair => pair.Key));
        return new ValueView
        {
            Label = label,
            Arguments = [Part.Item(MethodOf(request)), new Part(pathName, PathOf(request))],
            Members = members.Count == 0 ? null : members,
        };
    }

    /// <summary>A server has a field for each feature; a <c>FeatureCollection</c>, layers of dictionaries.</summary>
    private static object? Feature(object features, string name)
    {
        const int MostLayers = 8;
        var layer = features;
        for (var i = 0; i < MostLayers && layer is not null; i++)
        {
            // A user's class may implement the collection's interface again, whatever it derives from.
            if (!Platform.Owns(layer.GetType()))
            {
                return null;
            }

            if (layer.FindField("_defaults") is null)
            {
                return IfPlatforms(layer.FieldIfAny($"_current{name}"));
            }

            foreach (var (key, feature) in layer.FieldOrNull<Dictionary<Type, object>>("_features") ?? [])
            {
                if (Platform.Owns(key.GetType()) && key.Name == name)
                {
                    return IfPlatforms(feature);
                }
            }

            layer = layer.Field("_defaults");
        }

        return null;
    }

    private static object? IfPlatforms(object? feature) =>
        feature is not null && Platform.Owns(feature.GetType()) ? feature : null;

    /// <summary>Kestrel has an enum for the usual methods, and text for any other or one that was changed.</summary>
    private static object? MethodOf(object request) =>
        request.FieldIfAny("_methodText")
        ?? request.Field("Method") switch
        {
            Enum usual => usual.ToString().ToUpperInvariant(),
            var text => text,
        };

    private static string PathOf(object request) =>
        request.FieldOrNull<string>("PathBase") + request.FieldOrNull<string>("Path");

    private static object? RouteOf(object features)
    {
        var feature = Feature(features, "IEndpointFeature");
        var endpoint = feature?.FieldIfAny("_endpoint") ?? feature?.FieldIfAny("Endpoint");
        return endpoint?.FieldIfAny("RoutePattern")?.Field("RawText");
    }

    /// <summary>Empty also for values that are still an object's properties, whose getters are user code.</summary>
    private static ArraySegment<KeyValuePair<string, object?>> RouteValuesOf(object features)
    {
        var values = Feature(features, "IRouteValuesFeature")?.Field("_routeValues");
        if (values?.FieldOrNull<KeyValuePair<string, object?>[]>("_arrayStorage") is not { } pairs)
        {
            return ArraySegment<KeyValuePair<string, object?>>.Empty;
        }

        return new(pairs, 0, Math.Min(pairs.Length, values.Field<int>("_count")));
    }

    /// <summary>The names are decoded, so that <c>api%5Fkey</c> is known for a secret.</summary>
    private static ValueView QueryOf(string query, ReadLimits limits)
    {
        var most = (int)Math.Min(query.Length, (long)limits.Characters * 4);
        var pairs = query[..most].TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries);
        var isCut = most < query.Length;
        var whole = isCut ? pairs.SkipLast(1) : pairs;
        var view = Views.Entries(whole.Select(Entry), isCut ? null : pairs.Length, limits);
        return isCut ? view with { HasMore = true } : view;

        static Part Entry(string pair)
        {
            var halves = pair.Split('=', 2);
            return Part.Entry(Decode(halves[0]), halves is [_, var value] ? Decode(value) : "");
        }

        static string Decode(string text) => Uri.UnescapeDataString(text.Replace('+', ' '));
    }
}
