using System.Globalization;
using MagicFrames;

namespace Cookbook;

/// <summary>Evaluates expressions whose tokens are separated by spaces, and whose names are the caller's variables.</summary>
internal static class Calculator
{
    public static void Show()
    {
        // begin-snippet: cookbook-calculator-use
        double x = 2, y = 5;
        Console.WriteLine(Prefix("* + x 1 y"));               // 15
        Console.WriteLine(Postfix("y x - 4 /"));              // 0.75
        Console.WriteLine(Infix("y - 1 - x * ( x + 1 )"));    // -2
        // end-snippet
    }

    // begin-snippet: cookbook-calculator-operand
    private static double Operand(string token, Frame caller) =>
        double.TryParse(token, CultureInfo.InvariantCulture, out var number) ? number : caller.Get<double>(token);

    private static double Apply(string symbol, double left, double right) => symbol switch
    {
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        _ => left / right,
    };

    private static int Precedence(string token) => token switch { "+" or "-" => 1, "*" or "/" => 2, _ => 0 };

    private static bool IsOperator(string token) => Precedence(token) > 0;
    // end-snippet

    // begin-snippet: cookbook-calculator-notations
    private static double Prefix(string text, Frame caller = default) => Parse(text, tokens =>
    {
        var token = tokens.Dequeue();
        if (!IsOperator(token))
        {
            return Operand(token, caller);
        }

        var left = Self.Call<double>(tokens);   // calls this lambda again
        var right = Self.Call<double>(tokens);
        return Apply(token, left, right);
    });

    private static double Postfix(string text, Frame caller = default)
    {
        var values = new Stack<double>();
        foreach (var token in text.Split(' '))
        {
            if (IsOperator(token))
            {
                var right = values.Pop();
                var left = values.Pop();
                values.Push(Apply(token, left, right));
            }
            else
            {
                values.Push(Operand(token, caller));
            }
        }

        return values.Single();
    }

    private static double Infix(string text, Frame caller = default) => Parse(text, tokens => Climb(tokens, 0, caller));

    // Reads an operand, and then each operator whose precedence is higher than "above".
    private static double Climb(Queue<string> tokens, int above, Frame caller)
    {
        var token = tokens.Dequeue();
        var value = token == "(" ? Climb(tokens, 0, caller) : Operand(token, caller);
        if (token == "(" && tokens.Dequeue() != ")")
        {
            throw new FormatException("Expected ')'.");
        }

        while (tokens.TryPeek(out var symbol) && Precedence(symbol) > above)
        {
            value = Apply(tokens.Dequeue(), value, Climb(tokens, Precedence(symbol), caller));
        }

        return value;
    }

    private static double Parse(string text, Func<Queue<string>, double> expression)
    {
        var tokens = new Queue<string>(text.Split(' '));
        var value = expression(tokens);
        return tokens.Count == 0 ? value : throw new FormatException($"Unexpected '{tokens.Peek()}'.");
    }
    // end-snippet
}
