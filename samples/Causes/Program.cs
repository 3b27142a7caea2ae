using Causes;
using MagicFrames;

var order = new Order(new Customer("Ann", null));
var payer = new Customer("Bo", new Address("Oslo"));

// begin-snippet: cause-explain
try
{
    Shop.Label(order, payer);
}
catch (NullReferenceException exception)
{
    Console.WriteLine(exception.Explain()); // order.Customer.Address was null
}
// end-snippet

Explain(() => Shop.Greet("Cy"));
Explain(Shop.Introduce);
Explain(() => Shop.Total([1, 2, 3], [4], 2));
Explain(() => Shop.Tax(new() { ["DE"] = 19 }, "de"));
Explain(() => Shop.UnitPrice(new Line(3, 0)));
Explain(() => Shop.Add(1, 3L));
Explain(() => Shop.Quota([], "not a real key"));

static void Explain<T>(Func<T> bug)
{
    try
    {
        bug();
    }
    catch (SystemException exception)
    {
        Console.WriteLine(exception.Explain() ?? "no answer");
    }
}
