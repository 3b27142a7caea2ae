using System.Collections;

namespace MagicFrames.Scripting.Prompting;

/// <summary>Shows the value of an entry.</summary>
internal static class Results
{
    public static string Render(ExpressionSyntax? expression, object? value, IEnumerable<Variable> variables)
    {
        // As for Inspect.Show, the expression is the value's name, which may mark it as a secret.
        var name = expression?.ToString() ?? "";
        if (
            value is not IEnumerable query
            || value.GetType().Assembly != typeof(Enumerable).Assembly
            || expression is not (InvocationExpressionSyntax or QueryExpressionSyntax)
        )
        {
            return variables.Where(variable => variable.Name == name).Select(Inspect.RenderNamed).FirstOrDefault()
                ?? Inspect.RenderNamed(name, value);
        }

        // The renderer never runs a query, but whoever types one wants its items. It may have no end.
        var limit = Inspect.Options.MaxItems;
        var items = query.Cast<object?>().Take(limit).ToList();
        return Inspect.RenderNamed(name, items) + (items.Count == limit ? $" (stopped at {limit} items)" : "");
    }
}
