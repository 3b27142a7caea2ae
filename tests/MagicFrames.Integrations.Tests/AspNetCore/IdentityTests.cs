using Microsoft.AspNetCore.Identity;

namespace MagicFrames.Integrations.Tests.AspNetCore;

public class IdentityTests
{
    [Fact]
    public void A_class_derived_from_IdentityUser_keeps_its_base_members()
    {
        var text = Inspect.Render(new Shopper { Id = "7", UserName = "ann", PasswordHash = "FAKE", SecurityStamp = "FAKE", Points = 12 });
        Assert.StartsWith("""Shopper { Id = "7", UserName = "ann", """, text);
        Assert.EndsWith("Points = 12 }", text);
        Assert.DoesNotContain("FAKE", text);
    }

    [Fact]
    public void Identitys_own_classes_are_data_too()
    {
        Assert.Contains("""Name = "admin",""", Inspect.Render(new IdentityRole("admin")));
        Assert.DoesNotContain("FAKE", Inspect.Render(new IdentityUserToken<string> { Name = "refresh", Value = "FAKE" }));
    }

    private sealed class Shopper : IdentityUser
    {
        public int Points { get; set; }
    }
}
