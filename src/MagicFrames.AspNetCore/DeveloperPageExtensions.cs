using MagicFrames.AspNetCore;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace MagicFrames;

/// <summary>Shows captured frames on ASP.NET Core's developer exception page.</summary>
public static class DeveloperPageExtensions
{
    /// <summary>
    /// Adds each captured frame's source lines and variables to the developer exception page. It does nothing outside
    /// the Development environment, even where that page is turned on.
    /// </summary>
    public static IServiceCollection AddDeveloperPageFrames(this IServiceCollection services)
    {
        ArgumentNullException.ThrowIfNull(services);
        services.TryAddEnumerable(ServiceDescriptor.Singleton<IDeveloperPageExceptionFilter, FramesPageFilter>());
        return services;
    }
}
