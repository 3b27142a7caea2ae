using MagicFrames.Rewriter.Model;

namespace MagicFrames.Rewriter.Profiling;

/// <summary>
/// Names a function in a profile, as <c>Shop.Cart.Total(int)</c> or <c>Shop.Cart.Total(int)/lambda(line)</c>. A name
/// has no line or file in it, so that it outlasts any edit outside its member. Profiles that users have committed hold
/// these names, so they must never change.
/// </summary>
internal static class ProfileNames
{
    private static readonly SymbolDisplayFormat FullType = new(
        typeQualificationStyle: SymbolDisplayTypeQualificationStyle.NameAndContainingTypesAndNamespaces,
        genericsOptions: SymbolDisplayGenericsOptions.IncludeTypeParameters
    );

    private static readonly SymbolDisplayFormat ShortType = new(
        typeQualificationStyle: SymbolDisplayTypeQualificationStyle.NameAndContainingTypes,
        genericsOptions: SymbolDisplayGenericsOptions.IncludeTypeParameters,
        miscellaneousOptions: SymbolDisplayMiscellaneousOptions.UseSpecialTypes
    );

    public static string Of(Function function, FunctionMap functions)
    {
        if (EnclosingFunction(function) is not { } outer)
        {
            return $"{function.DeclaringType.ToDisplayString(FullType)}.{OwnName(function)}";
        }

        // Lambdas with the same parameters are told apart by their order in the function round them.
        var name = OwnName(function);
        var earlier = outer
            .Nodes.Where(node => node.SpanStart < function.Syntax.SpanStart && FunctionMap.IsFunction(node))
            .Count(node => functions.Declared(node) is { } sibling && OwnName(sibling) == name);
        return $"{Of(outer, functions)}/{name}{(earlier == 0 ? "" : $"#{earlier + 1}")}";
    }

    private static Function? EnclosingFunction(Function function)
    {
        var outer = function.Parent;
        while (outer is { Kind: FunctionKind.QueryClause })
        {
            outer = outer.Parent;
        }

        return outer;
    }

    private static string OwnName(Function function)
    {
        if (function.Kind == FunctionKind.TopLevel)
        {
            return "Main()";
        }

        if (function.Method is not { } method)
        {
            return $"{function.MemberName}()";
        }

        if (function.Kind == FunctionKind.Lambda)
        {
            return $"lambda({string.Join(", ", method.Parameters.Select(parameter => parameter.Name))})";
        }

        var typeParameters = string.Join(", ", method.TypeParameters.Select(parameter => parameter.Name));
        var parameters = string.Join(", ", function.Parameters.Select(TypeOf));

        // Conversions are the only members that can differ by their result alone.
        var target =
            method.MethodKind == MethodKind.Conversion ? $" {method.ReturnType.ToDisplayString(ShortType)}" : "";
        return $"{method.Name}{target}{(method.IsGenericMethod ? $"<{typeParameters}>" : "")}({parameters})";
    }

    private static string TypeOf(IParameterSymbol parameter) =>
        (parameter.RefKind == RefKind.None ? "" : "ref ") + parameter.Type.ToDisplayString(ShortType);
}
