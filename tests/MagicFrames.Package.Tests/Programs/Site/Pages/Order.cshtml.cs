using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Site.Pages;

public sealed record Address(string City);

public sealed record Customer(Address? Address);

public sealed class OrderModel : PageModel
{
    public Customer Customer { get; } = new(Address: null);
}
