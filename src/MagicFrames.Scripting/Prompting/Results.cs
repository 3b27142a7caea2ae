using System.Collections;

namespace MagicFrames.Scripting.Prompting;

/// <summary>Shows the value of an entry.</summary>
internal static class Results
{
    public static string Render(ExpressionSyntax? expression, object? value, IEnumerable<Variable> variables)
    {
        // As for Inspect.Show, the expression is the value's name, and may be that of a secret.
        var name = expression?.ToString() ?? "";
        if (!IsTypedQuery(expression, value))
        {
            // A variable knows the names of its tuples' elements, which can be those of secrets too.
            var named = variables.Where(variable => variable.Name == name);
            return named.Select(Inspect.RenderNamed).FirstOrDefault() ?? Inspect.RenderNamed(name, value);
        }

        // The renderer never runs a query, but whoever types one wants its items. It may have no end.
        var limit = Inspect.Options.MaxItems;
        var items = ((IEnumerable)value!).Cast<object?>().Take(limit).ToList();
        return Inspect.RenderNamed(name, items) + (items.Count == limit ? $" (stopped at {limit} items)" : "");
    }

    private static bool IsTypedQuery(ExpressionSyntax? expression, object? value) =>
        expression is InvocationExpressionSyntax or QueryExpressionSyntax
        && value is IEnumerable
        && value.GetType().Assembly == typeof(Enumerable).Assembly;
}
