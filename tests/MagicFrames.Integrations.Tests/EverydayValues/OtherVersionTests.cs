using System.Data;
using System.Reflection;
using System.Reflection.Emit;
using System.Security.Claims;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Newtonsoft.Json.Linq;

namespace MagicFrames.Integrations.Tests.EverydayValues;

/// <summary>The views know libraries by name alone, and must not trust what they find under a name.</summary>
public class OtherVersionTests
{
    private static readonly Type[] Known =
    [
        typeof(JsonElement), typeof(JsonDocument), typeof(JsonObject), typeof(JsonArray), typeof(JsonValue),
        typeof(JObject), typeof(JArray), typeof(JValue), typeof(XElement), typeof(XDocument),
        typeof(HttpRequestMessage), typeof(HttpResponseMessage), typeof(DefaultHttpContext), typeof(ProblemDetails),
        typeof(ClaimsPrincipal), typeof(Match), typeof(DataRow), typeof(NodaTime.DateTimeZone), typeof(NodaTime.Instant),
    ];

    public static TheoryData<Type> Types => [.. Known];

    [Theory]
    [MemberData(nameof(Types))]
    public void A_version_with_other_fields_shows_only_the_types_name(Type type) =>
        Assert.Equal(type.Name, Inspect.Render(Imitate(type, type.Assembly.GetName(), "_renamed")));

    [Theory]
    [InlineData(typeof(JObject), "_properties")]
    [InlineData(typeof(DataRow), "_tempRecord")]
    [InlineData(typeof(ClaimsPrincipal), "_identities")]
    public void So_does_one_whose_field_holds_something_else(Type type, string field) =>
        Assert.Equal(type.Name, Inspect.Render(Imitate(type, type.Assembly.GetName(), field)));

    [Fact]
    public void A_users_type_of_the_same_name_is_an_ordinary_object() =>
        Assert.Equal("""JValue { _value = "text" }""", Inspect.Render(Imitate(typeof(JValue), new("Mine"), "_value")));

    [Fact]
    public void The_core_package_refers_to_none_of_these_types_so_trimming_can_remove_them()
    {
        using var file = new System.Reflection.PortableExecutable.PEReader(File.OpenRead(typeof(Inspect).Assembly.Location));
        var metadata = System.Reflection.Metadata.PEReaderExtensions.GetMetadataReader(file);
        var referenced = metadata.TypeReferences.Select(metadata.GetTypeReference)
            .Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}")
            .ToList();

        Assert.Contains(typeof(Uri).FullName, referenced);

        // Template.Fill uses Match for its own work, and keeps it only in a program that calls Fill.
        Assert.Empty(referenced.Intersect(Known.Except([typeof(Match)]).Select(type => type.FullName)));
    }

    /// <summary>An object of a new type with that type's name, and one field, which holds a string.</summary>
    private static object Imitate(Type type, AssemblyName assembly, string field)
    {
        var module = AssemblyBuilder.DefineDynamicAssembly(assembly, AssemblyBuilderAccess.Run).DefineDynamicModule("m");
        var builder = module.DefineType(type.FullName, TypeAttributes.Public);
        builder.DefineField(field, typeof(string), FieldAttributes.Public);
        var value = Activator.CreateInstance(builder.CreateType());
        value.GetType().GetField(field).SetValue(value, "text");
        return value;
    }
}
