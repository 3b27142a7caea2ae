using Microsoft.AspNetCore.Mvc.Testing;

// Writes the answer to each path into a file of its own.
internal static class Client
{
    private static async Task Main(string[] paths)
    {
        await using var site = new WebApplicationFactory<Program>();
        using var client = site.CreateClient();
        foreach (var path in paths)
        {
            using var response = await client.GetAsync(path);
            var answer = await response.Content.ReadAsStringAsync();
            await File.WriteAllTextAsync($"{path.Replace('/', '-')}.answer", answer);
        }
    }
}
