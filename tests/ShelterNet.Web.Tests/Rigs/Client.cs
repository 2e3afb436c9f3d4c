using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;

namespace ShelterNet.Web.Tests.Rigs;

/// <summary>A script, or with cookies and headers of a test's choosing, a browser.</summary>
internal sealed record Client(string Url, string Token = null)
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseCookies = false, UseProxy = false, MaxConnectionsPerServer = 8 });

    private (string Name, string Value)[] Headers { get; init; } = [];

    public Client With(string header, string value) => this with { Headers = [.. Headers, (header, value)] };

    public Task<Answer> GetAsync(string path) => SendAsync("GET", path);

    public Task<Answer> PostAsync(string path, object body = null) => SendAsync("POST", path, body);

    public Task<Answer> PutAsync(string path, object body) => SendAsync("PUT", path, body);

    public Task<Answer> UploadAsync(string path, string text) => PostAsync(path, new StringContent(text, Encoding.UTF8, "text/csv"));

    public async Task<JsonNode> ReadAsync(string path) => (await GetAsync(path)).Ok();

    public async Task<Answer> SendAsync(string method, string path, object body = null)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), Url + path) { Content = body as HttpContent ?? (body is null ? null : JsonContent.Create(body)) };
        request.Headers.Authorization = Token is null ? null : new("Bearer", Token);
        foreach (var (name, value) in Headers)
        {
            request.Headers.Add(name, value);
        }

        using HttpResponseMessage response = await Http.SendAsync(request);
        return new Answer((int)response.StatusCode, await response.Content.ReadAsByteArrayAsync(), response.Headers.ToDictionary(header => header.Key, header => string.Join(", ", header.Value)));
    }
}

internal sealed record Answer(int Status, byte[] Bytes, Dictionary<string, string> Headers)
{
    public string Text => Encoding.UTF8.GetString(Bytes);

    public (int Status, string Error) Refusal => (Status, Status < 400 ? null : (string)JsonNode.Parse(Text)["error"]);

    public string Cookie => Headers["Set-Cookie"].Split(';')[0];

    public JsonNode Ok()
    {
        Assert.True(Status is >= 200 and < 300, $"{Status} {Text}");
        return Bytes is [] ? null : JsonNode.Parse(Text);
    }
}
