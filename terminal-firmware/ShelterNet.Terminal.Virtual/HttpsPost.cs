using System.Net;
using System.Net.Http.Headers;
using System.Text;
using ShelterNet.Protocol;

namespace ShelterNet.Terminal.Virtual;

/// <summary>Carries a report where the broker cannot be reached.</summary>
internal sealed class HttpsPost : IDisposable
{
    private readonly HttpClient _client;
    private readonly Uri _reportUrl;

    public HttpsPost(TerminalSettings settings, Uri reportUrl)
    {
        // The device follows no redirect and knows no proxy.
        var handler = new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = false };
        handler.SslOptions.CertificateChainPolicy = PinnedCertificate.Policy(settings.Certificate);
        _client = new HttpClient(handler) { MaxResponseContentBufferSize = Limits.MessageBytes };
        _client.DefaultRequestHeaders.Authorization =
            new AuthenticationHeaderValue("Basic", Convert.ToBase64String(Encoding.ASCII.GetBytes($"{settings.Id}:{settings.Secret}")));
        _reportUrl = reportUrl;
    }

    /// <returns>The newest plan, or null where there is none.</returns>
    public Task<byte[]?> ReportAsync(byte[] report, CancellationToken cancellation) => PostAsync(_reportUrl, report, cancellation);

    /// <returns>Some of the bitmaps that the report lacks, or null.</returns>
    public Task<byte[]?> FetchArtAsync(byte[] report, CancellationToken cancellation) => PostAsync(new Uri(_reportUrl, "art"), report, cancellation);

    public void Dispose() => _client.Dispose();

    private async Task<byte[]?> PostAsync(Uri url, byte[] report, CancellationToken cancellation)
    {
        using var body = new ByteArrayContent(report);
        body.Headers.ContentType = new MediaTypeHeaderValue("text/plain");
        using HttpResponseMessage answer = await _client.PostAsync(url, body, cancellation);
        return answer.StatusCode switch
        {
            HttpStatusCode.OK => await answer.Content.ReadAsByteArrayAsync(cancellation),
            HttpStatusCode.NoContent => null,
            _ => throw new IOException($"the coordinator answered {(int)answer.StatusCode} {answer.ReasonPhrase}"),
        };
    }
}
