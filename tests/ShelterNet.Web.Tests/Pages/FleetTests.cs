using System.IO.Compression;
using System.Text;
using Microsoft.Extensions.Time.Testing;
using Microsoft.Playwright;
using ShelterNet.Protocol.Provisioning;

namespace ShelterNet.Web.Tests.Pages;

public sealed class FleetTests(Chromium chromium)
{
    [Fact]
    public async Task One_button_enrols_every_shelter_and_downloads_their_files_and_labels()
    {
        await using var city = await TestCity.InEventAsync(TestCity.Row(5, 5, 5));
        await city.TerminalAtAsync(2);
        await using var visit = await chromium.VisitAsync(city.Url);
        await visit.SignInAsync(city);
        await visit.Page.GotoAsync("/#/setup");

        await visit.PressAsync("Enrol every shelter");
        await visit.FillAsync("Wi-Fi name at the shelter", "gym");
        await visit.FillAsync("Spare address (optional)", " localhost ");
        await visit.CheckAccessibleAsync();
        IDownload download = await visit.Page.RunAndWaitForDownloadAsync(visit.AgreeAsync);

        await visit.SeeAsync("2 terminals are enrolled");
        string folder = city.Scratch.PathOf("unzipped");
        await ZipFile.ExtractToDirectoryAsync(await download.PathAsync(), folder);
        Assert.Equal(
            ["0001_A-1", "0003_C-1", "labels.html"],
            Directory.GetFileSystemEntries(folder).Select(Path.GetFileName).Order());
        byte[] file = File.ReadAllBytes(Path.Combine(folder, "0003_C-1", TerminalConfiguration.FileName));
        Assert.Equal("localhost", TerminalConfiguration.Parse(file).SpareBrokerHost);
        await city.SwitchOnAsync(file);
        await visit.Page.GotoAsync("about:blank");
        await visit.Page.SetContentAsync(File.ReadAllText(Path.Combine(folder, "labels.html")));
        await Expect(visit.Page.Locator("article h2")).ToHaveTextAsync(["Hall A", "Hall C"]);
    }

    [Theory]
    [InlineData("en", false, "The battery is low", "A beam is blocked", "It has never connected", "Ready")]
    [InlineData("ja", true, "電池の残量がわずかです", "センサーがふさがれています", "未接続です", "問題なし")]
    public async Task The_readiness_list_puts_first_what_needs_doing(
        string language, bool phone, string low, string blocked, string unheard, string ready)
    {
        await using var city = await TestCity.InEventAsync(TestCity.Row(5, 5, 5, 5, 5));
        await ReportAsync(city, 1, "battery-mv 13280\nself-test\nfirmware <b>9</b>");
        await ReportAsync(city, 3, "battery-mv 12604\nfaults battery-low\nself-test beam-stuck");
        (await city.Operator.PostAsync("/api/terminals", new { shelter = 2 })).Ok();
        await ReportAsync(city, 4, "");
        await using var visit = await chromium.VisitAsync(city.Url, language, phone);
        await visit.SignInAsync(city);

        await visit.Page.GotoAsync("/#/readiness");

        ILocator rows = visit.Main.Locator("tbody tr");
        await Expect(rows.Locator("th")).ToHaveTextAsync(["C-1", "B-1", "A-1", "D-1"]);
        await Expect(rows).ToContainTextAsync([blocked + low, unheard, ready, ready]);
        await Expect(rows).ToContainTextAsync(["12.60 V", "–", "13.28 V", "–"]);
        await Expect(rows.Nth(2)).ToContainTextAsync("<b>9</b>");
        await Expect(visit.Main.Locator("section li")).ToHaveTextAsync(["Hall E"]);
        await visit.CheckAccessibleAsync();
        await visit.Page.GotoAsync("/#/");
        await visit.SeeAsync(low);
    }

    [Fact]
    public async Task A_stored_terminal_keeps_its_readings_over_a_restart_and_is_overdue_after_seven_months()
    {
        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        await using var city = await TestCity.InEventAsync(TestCity.Row(5), settings => settings with { Time = clock });
        await ReportAsync(city, 1, "battery-mv 13280\nself-test\nfirmware 9.1");
        async Task<string> ReadinessAfter(int days)
        {
            await city.RestartAsync(whileStopped: () => clock.Advance(TimeSpan.FromDays(days)));
            var readiness = (await city.Operator.ReadAsync("/api/terminals"))[0]["readiness"];
            return $"{readiness["battery_volts"]} {readiness["self_test"]} {readiness["firmware"]} "
                + string.Join(' ', readiness["problems"].AsArray());
        }

        Assert.Equal("13.28 passed 9.1 ", await ReadinessAfter(212));
        Assert.Equal("13.28 passed 9.1 check_overdue", await ReadinessAfter(2));
    }

    private static async Task ReportAsync(TestCity city, int shelter, string lines)
    {
        var enrolled = (await city.Operator.PostAsync("/api/terminals", new { shelter })).Ok();
        var file = TerminalConfiguration.Parse(Convert.FromBase64String((string)enrolled["file"]));
        string login = Convert.ToBase64String(Encoding.ASCII.GetBytes($"{file.Id}:{file.Secret}"));
        string report = RawReports.Of(file.Id, 1, 0).Replace("end\n", $"{lines}\nend\n");

        Client terminal = city.Public.With("Authorization", $"Basic {login}");
        Answer answer = await terminal.UploadAsync("/api/terminal/report", report);

        Assert.InRange(answer.Status, 200, 204);
    }
}
