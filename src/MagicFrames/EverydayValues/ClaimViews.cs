using MagicFrames.Reading;

namespace MagicFrames.EverydayValues;

/// <summary>A user's claims, each under its type, which can make it a secret.</summary>
internal static class ClaimViews
{
    public static ValueView OfPrincipal(object principal, ReadLimits limits)
    {
        var identities = principal.ItemsIn("_identities", out var count);
        var view =
            count == 1 && identities.First() is { } only
                ? OfIdentity(only, limits)
                : Views.Items(identities, count, limits);
        return view with { Label = Views.Labelled(principal).Label };
    }

    public static ValueView OfIdentity(object identity, ReadLimits limits)
    {
        var claims = identity.ItemsIn("_instanceClaims", out var count);

        // GenericPrincipal adds its roles in lists of their own.
        foreach (var list in identity.ItemsIn("_externalClaims", out _).Take(limits.Items))
        {
            var external = list;
            if (external is not null && Container.Open(ref external) is { } container)
            {
                claims = claims.Concat(container.Items(external));
                count += container.Count(external);
            }
        }

        return Views.Entries(claims.OfType<object>().Select(AsEntry), count, limits) with
        {
            Label = Views.Labelled(identity).Label,
            Arguments = SchemeOf(identity) is { } scheme ? [Part.Item(scheme)] : null,
        };
    }

    public static ValueView OfClaim(object claim, ReadLimits limits) =>
        Views.Labelled(claim) with
        {
            Entries = [AsEntry(claim)],
            CannotChange = true,
        };

    /// <summary>Null when it is not known.</summary>
    private static object? SchemeOf(object identity)
    {
        // GenericIdentity has a field of its own for it.
        var scheme = identity.FieldIfAny("m_type") as string ?? identity.FieldOrNull<string>("_authenticationType");
        if (!string.IsNullOrEmpty(scheme))
        {
            return scheme;
        }

        // A derived class may have its own idea of being authenticated.
        return identity.GetType().BaseType == typeof(object) ? Views.Note("not authenticated") : null;
    }

    private static Part AsEntry(object claim) =>
        Part.Entry(ShortType(claim.Field<string>("_type")), claim.Field("_value"));

    /// <summary>The standard types are long addresses that differ only in their last word.</summary>
    private static string ShortType(string type)
    {
        var isStandard =
            type.StartsWith("http://schemas.xmlsoap.org/ws/", StringComparison.Ordinal)
            || type.StartsWith("http://schemas.microsoft.com/ws/", StringComparison.Ordinal);
        return isStandard && type.Length < 200 ? type[(type.LastIndexOf('/') + 1)..] : type;
    }
}
