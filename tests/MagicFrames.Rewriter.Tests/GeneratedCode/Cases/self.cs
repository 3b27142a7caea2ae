// A lambda has no name to call itself by, so its body moves to a local function.
Func<int, int> factorial = n => n < 2 ? 1 : n * Self.Call<int>(n - 1);
Print(factorial(5));
