// An edited argument would show our code in [CallerArgumentExpression], so the original text is passed.
Check(Look());

static void Check(bool holds, [System.Runtime.CompilerServices.CallerArgumentExpression("holds")] string text = "") => Print(text);
