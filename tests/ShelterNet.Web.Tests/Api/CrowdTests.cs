using System.IO.Compression;
using System.Text.RegularExpressions;

namespace ShelterNet.Web.Tests.Api;

/// <summary>The whole city reads the public pages, through one proxy.</summary>
public sealed class CrowdTests
{
    [Theory]
    [InlineData("/public")]
    [InlineData("/api/public/shelters")]
    [InlineData("/assets/public/public.css")]
    [InlineData("/api/public/signs/2")]
    public async Task A_flood_of_one_public_page_refuses_no_sign_sign_in_staff_page_or_health_check(string flooded)
    {
        await using var city = await TestCity.InEventAsync(TestCity.Row(10, 10), Quiet);
        string[] needed =
            ["/api/public/signs/1", "/sign?shelter=1", "/", "/api/session", "/staff?shelter=1", "/healthz"];

        for (int round = 0; round < 12; round++)
        {
            await Task.WhenAll(Enumerable.Range(0, 100).Select(_ => city.Public.GetAsync(flooded)));
            foreach (string path in needed)
            {
                Assert.Equal((path, 200), (path, (await city.Public.GetAsync(path)).Status));
            }
        }

        (await city.Public.PostAsync("/api/session", new { name = "Sato", password = TestCity.Password })).Ok();
    }

    [Theory]
    [InlineData("ja", "アクセスが集中しています")]
    [InlineData("en-GB,ja;q=0.5", "This page is very busy")]
    public async Task A_person_who_is_refused_gets_a_page_in_their_language(string language, string heading)
    {
        await using var city = await TestCity.EmptyAsync(Quiet);
        Client browser = city.Public.With("Accept", "text/html").With("Accept-Language", language);
        Answer refused = null;
        for (int sent = 0; refused is null && sent < 10_000; sent += 50)
        {
            Answer[] answers = await Task.WhenAll(Enumerable.Range(0, 50).Select(_ => browser.GetAsync("/guide")));
            refused = Array.Find(answers, answer => answer.Status == 429);
        }

        Assert.Contains($"<h1>{heading}</h1>", refused.Text);
        Assert.Equal("no-store", refused.Headers["Cache-Control"]);
        Assert.Contains("Retry-After", refused.Headers.Keys);
    }

    [Theory]
    [InlineData("/public")]
    [InlineData("/api/public/shelters")]
    public async Task The_public_pages_may_be_cached_for_a_few_seconds_and_come_compressed(string path)
    {
        await using var city = await TestCity.InEventAsync(TestCity.Row(10));

        Answer answer = await city.Public.With("Accept-Encoding", "gzip").GetAsync(path);

        Assert.Equal("public, max-age=5", answer.Headers["Cache-Control"]);
        Assert.Equal(
            path == "/public" ? "Accept-Language, Accept-Encoding" : "Accept-Encoding", answer.Headers["Vary"]);
        using var text = new StreamReader(new GZipStream(new MemoryStream(answer.Bytes), CompressionMode.Decompress));
        Assert.Contains("Hall A", await text.ReadToEndAsync());
    }

    [Fact]
    public async Task A_hidden_shelters_people_are_in_the_metrics_only_for_someone_who_has_signed_in()
    {
        await using var city = await SteppedCity.StartAsync(50, 10);
        await city.DoAsync("/shelters/2/hidden", new { on = true }, "PUT");
        await city.DoAsync("/shelters/1/recount", new { occupancy = 50 });
        await city.DoAsync("/shelters/2/recount", new { occupancy = 17 });
        await city.PassAsync();

        Assert.Equal((50, 0), await MetricsAsync(city.City.Public));
        Assert.Equal((67, 7), await MetricsAsync(city.Operator));

        static async Task<(int Inside, int Missing)> MetricsAsync(Client reader)
        {
            string text = (await reader.GetAsync("/metrics")).Text;
            int Value(string name) => int.Parse(Regex.Match(text, $@"\nshelternet_{name} (\d+)").Groups[1].Value, null);
            return (Value("people_inside"), Value("seats_missing"));
        }
    }

    private static Server.Hosting.HostSettings Quiet(Server.Hosting.HostSettings settings) =>
        settings with { Logging = null };
}
