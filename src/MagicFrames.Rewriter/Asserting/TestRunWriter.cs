using MagicFrames.Rewriter.Model;
using MagicFrames.Rewriter.Planning;
using MagicFrames.Rewriter.Writing;

namespace MagicFrames.Rewriter.Asserting;

/// <summary>
/// Makes a test or set-up method report the exception that leaves it. The frameworks' own hooks would not do: that
/// of xUnit 2 is not told the result, and none runs when a constructor or a one-time set-up has failed.
/// </summary>
internal static class TestRunWriter
{
    public static void Write(InstrumentingJob job)
    {
        var file = job.File;
        var function = job.Function;
        if (!file.ReferencesTesting() || function.Kind != FunctionKind.Member || function.IsIterator)
        {
            return;
        }

        if (function.Method is not { } method || TestMethod.Of(method) is not { } test)
        {
            return;
        }

        var run = file.NewName("Test");
        var error = file.NewName("Error");
        var name = Snippets.Literal(function.DisplayName());
        var framework = $"{Snippets.Support}TestFramework.{test.Framework}";
        var role = $"{Snippets.Support}TestRole.{test.Role}";
        var conditions = ExpectedExceptions(method)
            .Select(type => file.Types.TryWrite(type, function.Body))
            .OfType<string>()
            .Select(type => $"{error}.GetType() != typeof({type})")
            .Append($"{run}.Threw({error})");
        job.WrapBody(
            $"var {run} = {Snippets.Support}TestRun.Begin({name}, {framework}, {role}); try {{",
            $"}} {Snippets.Observe(error, string.Join(" && ", conditions))} finally {{ {run}.End(); }}"
        );

        // A test that only hands a task on fails when that task does.
        job.FollowReturnedTask(run);
    }

    /// <summary>The types in MSTest's <c>[ExpectedException]</c> and in xUnit's <c>SkipExceptions</c>.</summary>
    private static IEnumerable<ITypeSymbol> ExpectedExceptions(IMethodSymbol test)
    {
        var attributes = test.GetAttributes();
        var expected = attributes
            .Where(attribute => attribute.AttributeClass?.Name == "ExpectedExceptionAttribute")
            .SelectMany(attribute => attribute.ConstructorArguments.Take(1));
        var skipping = attributes
            .SelectMany(attribute => attribute.NamedArguments)
            .Where(argument => argument.Key == "SkipExceptions" && !argument.Value.IsNull)
            .SelectMany(argument => argument.Value.Values);
        return expected
            .Concat(skipping)
            .Where(constant => constant.Kind == TypedConstantKind.Type)
            .Select(constant => constant.Value)
            .OfType<ITypeSymbol>();
    }
}
