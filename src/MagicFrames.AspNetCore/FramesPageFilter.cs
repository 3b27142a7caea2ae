using System.Text;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.Extensions.Hosting;

namespace MagicFrames.AspNetCore;

/// <summary>Lets the usual page be written, then inserts the frames, so that all else on it stays as it is.</summary>
internal sealed class FramesPageFilter(IHostEnvironment environment) : IDeveloperPageExceptionFilter
{
    private static ReadOnlySpan<byte> StackTab => """<div id="stackpage" class="page">"""u8;

    public async Task HandleExceptionAsync(ErrorContext errorContext, Func<ErrorContext, Task> next)
    {
        if (!environment.IsDevelopment())
        {
            await next(errorContext);
            return;
        }

        var response = errorContext.HttpContext.Response;
        var body = response.Body;
        using var buffer = new MemoryStream();
        response.Body = buffer;
        try
        {
            await next(errorContext);
            await response.BodyWriter.FlushAsync();
        }
        finally
        {
            response.Body = body;
        }

        var page = buffer.ToArray();
        if (response.ContentType?.StartsWith("text/html", StringComparison.OrdinalIgnoreCase) == true)
        {
            // Another filter's page has no such tab, and a browser shows what follows the end of a document too.
            var at = page.AsSpan().IndexOf(StackTab) is >= 0 and var tab ? tab + StackTab.Length : page.Length;
            page = [.. page[..at], .. Encoding.UTF8.GetBytes(FramesHtml.Of(errorContext.Exception)), .. page[at..]];
            response.ContentLength = null;
        }

        await body.WriteAsync(page);
    }
}
