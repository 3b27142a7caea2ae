using System.Text;
using MagicFrames.Reporting;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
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
        var page = await WriteToMemoryAsync(response, () => next(errorContext));
        if (response.ContentType?.StartsWith("text/html", StringComparison.OrdinalIgnoreCase) == true)
        {
            page = Insert(HtmlReport.Section(errorContext.Exception), page);
            response.ContentLength = null;
        }

        await response.Body.WriteAsync(page);
    }

    private static async Task<byte[]> WriteToMemoryAsync(HttpResponse response, Func<Task> write)
    {
        var body = response.Body;
        using var buffer = new MemoryStream();
        response.Body = buffer;
        try
        {
            await write();
            await response.BodyWriter.FlushAsync();
        }
        finally
        {
            response.Body = body;
        }

        return buffer.ToArray();
    }

    private static byte[] Insert(string section, ReadOnlySpan<byte> page)
    {
        // Another filter's page has no such tab, and a browser shows what follows the end of a document too.
        var tab = page.IndexOf(StackTab);
        var at = tab < 0 ? page.Length : tab + StackTab.Length;
        return [.. page[..at], .. Encoding.UTF8.GetBytes(section), .. page[at..]];
    }
}
