using System.Globalization;
using MagicFrames.Reading;

namespace MagicFrames.EverydayValues;

/// <summary>What <c>HttpClient</c> sends and receives, but not the body, which may be a stream or a secret.</summary>
internal static class HttpMessageViews
{
    public static ValueView OfRequest(object request, ReadLimits limits) =>
        Views.Labelled(request) with
        {
            Arguments = [Part.Item(MethodOf(request)), Part.Item(AddressOf(request))],
            Members = OrNull(HeadersOf(request, limits)),
        };

    public static ValueView OfResponse(object response, ReadLimits limits)
    {
        var status = response.Field<Enum>("_statusCode");
        var name = Enum.GetName(status.GetType(), status);
        var code = string.Create(CultureInfo.InvariantCulture, $"{status:D} {name}").TrimEnd();

        List<Part> members = [];
        if (response.Field("_reasonPhrase") is string reason && reason.Replace(" ", "") != name)
        {
            members.Add(new Part("ReasonPhrase", reason));
        }

        if (response.Field("_requestMessage") is { } request)
        {
            members.Add(new Part("RequestMessage", request));
        }

        members.AddRange(HeadersOf(response, limits));
        return Views.Labelled(response) with { Arguments = [Part.Item(Views.Note(code))], Members = OrNull(members) };
    }

    private static List<Part>? OrNull(List<Part> members) => members.Count == 0 ? null : members;

    private static object? MethodOf(object request) => request.Field<object>("_method").Field("_method");

    private static string? AddressOf(object request) => request.FieldOrNull<Uri>("_requestUri")?.OriginalString;

    /// <summary>The message's headers and those of its content, as one member if there are any.</summary>
    private static List<Part> HeadersOf(object message, ReadLimits limits)
    {
        object?[] stores = [message.Field("_headers"), message.Field("_content")?.Field("_headers")];
        var view = HttpHeaderViews.OfAll([.. stores.OfType<object>()], limits);
        return view.Entries is [] && !view.HasMore ? [] : [new Part("Headers", view)];
    }
}
