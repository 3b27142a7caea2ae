using MagicFrames.Basics;
using MagicFrames.Reading;
using Reader = System.Func<object, MagicFrames.Reading.ReadLimits, MagicFrames.Reading.ValueView?>;

namespace MagicFrames.EverydayValues;

/// <summary>Shows well-known libraries' values by what they mean: JSON as its keys, a request as its path.</summary>
/// <remarks>
/// Types are matched by name, so that no program has to load or keep them. Their state is read from private fields,
/// because their public members are virtual, fill caches, throw once disposed, or take time that grows with the value.
/// </remarks>
internal static class EverydayViews
{
    /// <summary>How to read a type or one derived from it; null for a type that is not known here.</summary>
    public static Reader? ReaderFor(Type type)
    {
        if (type == typeof(Hooks))
        {
            return HooksView.Of;
        }

        if (type == typeof(XmlContent))
        {
            return XmlViews.OfContent;
        }

        if (type == typeof(JsonContent))
        {
            return JsonElementViews.OfContent;
        }

        var isUsers = !Libraries.Own(type);
        for (var known = type; known is not null; known = known.BaseType)
        {
            if (!known.IsGenericType && Libraries.Own(known) && ReaderOfExactly(known, isUsers) is { } read)
            {
                return (value, limits) => Read(read, value, limits);
            }
        }

        return null;
    }

    private static Reader? ReaderOfExactly(Type type, bool isDerivedByUser) =>
        type.FullName switch
        {
            JsonElementViews.Element => JsonElementViews.OfElement,
            "System.Text.Json.JsonDocument" => JsonElementViews.OfDocument,
            "System.Text.Json.Nodes.JsonObject" => JsonNodeViews.OfObject,
            "System.Text.Json.Nodes.JsonArray" => JsonNodeViews.OfArray,
            JsonNodeViews.Value => JsonNodeViews.OfValue,

            "Newtonsoft.Json.Linq.JObject" => NewtonsoftViews.OfObject,
            "Newtonsoft.Json.Linq.JArray" => NewtonsoftViews.OfArray,
            "Newtonsoft.Json.Linq.JProperty" => NewtonsoftViews.OfProperty,
            "Newtonsoft.Json.Linq.JConstructor" => NewtonsoftViews.OfConstructor,
            NewtonsoftViews.Value => NewtonsoftViews.OfValue,

            "System.Xml.Linq.XDocument" => XmlViews.OfDocument,
            XmlViews.Element => XmlViews.OfElement,
            "System.Xml.Linq.XAttribute" => XmlViews.OfAttribute,

            "System.Net.Http.HttpRequestMessage" => HttpMessageViews.OfRequest,
            "System.Net.Http.HttpResponseMessage" => HttpMessageViews.OfResponse,
            "System.Net.Http.Headers.HttpHeaders" => HttpHeaderViews.Of,

            "Microsoft.AspNetCore.Http.DefaultHttpContext" => HttpContextViews.OfContext,
            "Microsoft.AspNetCore.Http.DefaultHttpRequest" => HttpContextViews.OfRequest,

            // A user's own kind of problem is an ordinary object, whose attributes may hide some of these members.
            "Microsoft.AspNetCore.Mvc.ProblemDetails" when !isDerivedByUser => ProblemDetailsView.Of,

            "System.Security.Claims.ClaimsPrincipal" => ClaimViews.OfPrincipal,
            "System.Security.Claims.ClaimsIdentity" => ClaimViews.OfIdentity,
            "System.Security.Claims.Claim" => ClaimViews.OfClaim,

            "System.Text.RegularExpressions.Match" => MatchView.Of,
            "System.Data.DataRow" => DataRowView.Of,
            var name => NodaTimeViews.ReaderFor(name),
        };

    private static ValueView? Read(Reader read, object value, ReadLimits limits)
    {
        var type = value.GetType();
        try
        {
            var view = read(value, limits);
            return view is null || Libraries.Own(type) ? view : WithOwnFields(view, value);
        }
        catch (Exception exception) when (exception is MissingFieldException or InvalidCastException)
        {
            // The field was trimmed away, or this version of the library keeps its state elsewhere.
            return Views.Opaque(TypeNames.Of(type));
        }
    }

    /// <summary>Adds what a user's class has beyond the library's class that it derives from.</summary>
    private static ValueView WithOwnFields(ValueView view, object value)
    {
        var own = ObjectViews.MembersOf(value).FindAll(member => !Libraries.Own(member.Field!.Field.DeclaringType!));
        if (own.Count == 0)
        {
            return view with { Type = value.GetType() };
        }

        var isNote = view.LastList is null;
        var countsMembers = view.LastList == view.Members;
        return view with
        {
            Label = TypeNames.OfValue(value),
            Type = value.GetType(),
            Arguments = isNote ? [Part.Item(view)] : view.Arguments,
            Members = [.. view.Members ?? [], .. own],
            Count = countsMembers ? view.Count + own.Count : view.Count,
        };
    }
}
