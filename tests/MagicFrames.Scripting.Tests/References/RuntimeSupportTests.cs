using System.Reflection;
using System.Reflection.Emit;
using MagicFrames.Scripting.References;

namespace MagicFrames.Scripting.Tests.References;

public class RuntimeSupportTests
{
    [Fact]
    public void Only_Native_AOT_is_told_to_drop_PublishAot()
    {
        var built = typeof(RuntimeSupportTests).Assembly;
        var emitted = AssemblyBuilder.DefineDynamicAssembly(new AssemblyName("Made"), AssemblyBuilderAccess.RunAndCollect);
        var onMono = RuntimeSupport.WhyUnreadable(built, isMono: true);

        Assert.Contains("PublishAot", RuntimeSupport.WhyUnreadable(built, isMono: false));
        Assert.Contains("Mono", onMono);
        Assert.DoesNotContain("PublishAot", onMono);
        Assert.Contains("Reflection.Emit", Assert.Throws<MagicException>(() => RuntimeSupport.EnsureReadable(emitted)).Message);
    }
}
