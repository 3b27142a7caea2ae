// A lambda has no name to call itself by, so its body moves to a local function.
Func<int, int> factorial = n =>
{
    return __mfSelf1(n);
    int __mfSelf1(int n)
    {
        return n < 2 ? 1 : n * __mfSelf1(n - 1);
    }
};
Print(factorial(5));