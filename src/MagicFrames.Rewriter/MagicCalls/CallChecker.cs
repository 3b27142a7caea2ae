using System.Collections.Immutable;
using MagicFrames.Rewriter.Diagnostics;
using MagicFrames.Rewriter.Language;
using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Results;
using MagicFrames.Rewriter.Writing;
using MagicFrames.Shared;

namespace MagicFrames.Rewriter.MagicCalls;

/// <summary>Matches a known function's names to its caller's, and reports each mistake at the user's line.</summary>
internal sealed class CallChecker(FileContext file, KnownCall call, Function caller, CallerNames names)
{
    private bool failed;

    /// <summary>The variable or field for each port, null where a default applies or a result is dropped; null for all after a mistake.</summary>
    public Dictionary<ParameterOrResult, ScopeName?>? Check()
    {
        if ((call.Method.IsAsync || call.Method.ReturnType.IsOtherAwaitable()) && !call.IsAsync)
        {
            Fail(Rules.NotAwaited, null, call.Name, "it must return Task or ValueTask for anything to wait for it");
        }
        else if (call.IsAsync && !call.IsCallAsync)
        {
            Fail(
                Rules.NotAwaited,
                null,
                call.Name,
                "Magic.Call cannot wait for it. Write 'await Magic.CallAsync(...)'"
            );
        }
        else if (
            call is { IsAsync: true, Completion: null }
            && (call.ReturnsDictionary || call.ParametersAndResults.Any(port => port.Parameter is null))
        )
        {
            Fail(
                Rules.NotAwaited,
                null,
                call.Name,
                "its results can flow back only if the call is awaited directly. Write 'await Magic.CallAsync(...)'"
            );
        }

        var links = call
            .ParametersAndResults.Distinct()
            .ToDictionary(port => port, port => port.IsInput ? Input(port) : Result(port));
        var linked = links.Values.OfType<ScopeName>().ToArray();
        file.Uses.Add(
            caller,
            linked,
            usesThis: linked.Any(name => name.Kind is NameKind.Field or NameKind.ReadOnlyField && !name.Symbol.IsStatic)
        );
        foreach (
            var link in links.Where(link =>
                link
                    is {
                        Key: { IsResult: true, Type.NullableAnnotation: not NullableAnnotation.Annotated },
                        Value: not null
                    }
                && !call.ReturnsOptionalTuple
            )
        )
        {
            file.Uses.AddNotNull(link.Value!.Symbol, call.Syntax);
        }

        return failed ? null : links;
    }

    private ScopeName? Input(ParameterOrResult port)
    {
        // A result that is assigned only for this call's sake has no value to give it.
        var name = file.Source.IsPreassigned(call, port.Name) ? null : names.ForReading(port.Name);
        if (name?.Kind.HasValue() == true)
        {
            CheckType(port, name);
            return port.IsResult ? Writable(port, name) : name;
        }

        if (name?.Kind.CannotBeHeld() != true && port.Parameter is { IsOptional: true } or { IsParams: true })
        {
            return null;
        }

        if (name is not null)
        {
            return Fail(Rules.UnavailableName, port, port.Name, call.Name, name.Kind.Explain());
        }

        var candidates = names.Held.Select(held => held.Name).ToArray();
        var properties = ImmutableDictionary<string, string?>
            .Empty.Add(Rules.MisspeltName, port.Name)
            .Add(Rules.ClosestName, Spelling.Closest(port.Name, candidates));
        file.Report(
            Rules.MissingName,
            PlaceOf(port),
            properties,
            port.Name,
            call.Name,
            Spelling.Suggestion(port.Name, candidates)
        );
        failed = true;
        return null;
    }

    private ScopeName? Result(ParameterOrResult port)
    {
        if (names.ForWriting(port.Name) is { } name)
        {
            CheckType(port, name);
            return Writable(port, name);
        }

        // The declarer passed this one over. That loses nothing unless the caller means to use it.
        var mention = caller
            .Nodes.OfType<IdentifierNameSyntax>()
            .FirstOrDefault(each =>
                each.Identifier.ValueText == port.Name
                && !call.Syntax.Contains(each)
                && each.Parent is not (NameColonSyntax or NameEqualsSyntax)
                && (each.Parent as MemberAccessExpressionSyntax)?.Name != each
                && file.Model.GetSymbolInfo(each).Symbol is not ILocalSymbol
            );
        return mention is null
            ? null
            : file.Model.GetSymbolInfo(mention).Symbol switch
            {
                IPropertySymbol or IMethodSymbol or IEventSymbol => Fail(
                    Rules.ReadOnlyTarget,
                    port,
                    port.Name,
                    call.Name,
                    "a property with code, or a method, and magic runs no accessor. Rename the result, then assign it"
                ),
                null when caller.Locals.Any(local => local.Name == port.Name) => Fail(
                    Rules.ReadOnlyTarget,
                    port,
                    port.Name,
                    call.Name,
                    "undeclared here, and C# allows no local of a name that an inner block declares. Rename one of them"
                ),
                null when !port.Type.HasErrors() => Fail(
                    Rules.ReadOnlyTarget,
                    port,
                    port.Name,
                    call.Name,
                    "undeclared, and the build cannot declare it here with that type. Declare it before the call"
                ),
                _ => null,
            };
    }

    private ScopeName? Writable(ParameterOrResult port, ScopeName name) =>
        name.Kind.IsWritable()
            ? name
            : Fail(
                Rules.ReadOnlyTarget,
                port,
                port.Name,
                call.Name,
                name.Kind == NameKind.Unassigned
                    ? "declared after the call. Move its declaration up"
                    : name.Kind.Explain()
            );

    private void CheckType(ParameterOrResult port, ScopeName name)
    {
        if (name.Type is not { } type || type.HasErrors() || port.Type.HasErrors())
        {
            return;
        }

        var compilation = (CSharpCompilation)file.Model.Compilation;
        var fits =
            port.IsInput && port.IsResult ? compilation.ClassifyConversion(type, port.Type).IsIdentity
            : port.IsInput ? compilation.ClassifyConversion(type, port.Type).IsImplicit || type is IDynamicTypeSymbol
            : compilation.ClassifyConversion(port.Type, type).IsImplicit;
        if (!fits)
        {
            Fail(
                Rules.WrongType,
                port,
                port.Name,
                call.Name,
                TypeWriter.Describe(port.Type),
                TypeWriter.Describe(type)
            );
        }
    }

    /// <summary>A lambda's own parameter, else the function as it is named in the call.</summary>
    private TextSpan PlaceOf(ParameterOrResult? port) =>
        port?.Parameter?.Locations.FirstOrDefault() is { } place
        && place.SourceTree == call.Syntax.SyntaxTree
        && call.Function.Span.Contains(place.SourceSpan)
            ? place.SourceSpan
            : call.Function.Span;

    private ScopeName? Fail(DiagnosticDescriptor rule, ParameterOrResult? port, params object?[] arguments)
    {
        file.Report(rule, PlaceOf(port), null, arguments);
        failed = true;
        return null;
    }
}
