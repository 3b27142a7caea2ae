// A function that the build knows becomes a direct call, and its results become locals.
double a = 1, b = 2;
Magic.Call(Solve);
Print(sum + product);

static (double sum, double product) Solve(double a, double b) => (a + b, a * b);
