using System.Net;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using ShelterNet.Protocol.Plans;
using ShelterNet.Server.Core;
using ShelterNet.Server.Hosting;
using ShelterNet.Server.Plans;
using ShelterNet.Server.Rules.Seats;
using ShelterNet.Server.State;
using ShelterNet.Server.Tests.Rigs;
using ShelterNet.Terminal.Virtual;

namespace ShelterNet.Server.Tests;

public class EndToEndTests
{
    [Fact]
    public async Task A_terminal_that_loses_its_network_and_then_its_power_guides_on_and_is_counted_exactly()
    {
        await using var running = await Running.StartAsync(10, 4, 50);
        running.Operator.SetMethod(PlanMethod.MindrF);
        running.Operator.SetForecast(new Dictionary<string, int> { ["A"] = 20 });
        _ = (running.Terminal("A"), running.Terminal("B"), running.Terminal("C"));
        await Wait.Until(
            () => running.Host.Coordinator.City.FindDoor("A-1")!.Report?.Blocks.Count(block => block.Reserved) == 3);

        List<int> went = [.. Arrive(running.Terminal("A"), 3)];
        await running.Terminal("A").Link.CutAsync(true);
        went.AddRange(Arrive(running.Terminal("A"), 5));
        await running.CutPowerAsync("A");
        await running.Terminal("A").Link.CutAsync(true);
        went.AddRange(Arrive(running.Terminal("A"), 12));

        Assert.Equal([.. Enumerable.Repeat(3, 6), .. Enumerable.Repeat(2, 4), .. Enumerable.Repeat(0, 10)], went);
        Assert.Equal((true, 0), (running.Terminal("A").Sign.Offline, running.Occupancy("A")));
        await running.Terminal("A").Link.CutAsync(false);
        await running.UntilOccupancy("A", 10);
        Assert.Equal([(2, 4), (3, 6)], running.Host.Coordinator.City.Shelter("A").Redirects.SentTo
            .Select(sent => (sent.Key.Value, sent.Value)).Order().ToArray());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task While_solves_hang_or_fail_the_last_plan_stands_reports_are_stored_and_orders_reach_the_sign(bool hang)
    {
        using var recovered = new ManualResetEventSlim();
        Replanner UnwellPlanner(IServiceProvider provider) => new Unwell(
            provider.GetRequiredService<Coordinator>(), provider.GetRequiredService<PlanAgenda>(), hang, recovered);
        await using var running = await Running.StartAsync(
            settings => settings with { Services = services => services.AddSingleton(UnwellPlanner) }, 2, 50);
        var (door, planner) = (running.Terminal("A"), (Unwell)running.Host.Service<Replanner>());
        running.Terminal("B");
        await Wait.Until(
            () => running.Host.Coordinator.City.FindDoor("A-1")!.Report?.Blocks.Any(block => block.To == 2) == true);
        planner.Sick = true;
        running.Operator.SetCapacity("B", 60);
        await Wait.Until(() => planner.Struck);

        Assert.Equal([0, 0, 2], Arrive(door, 3));
        await running.UntilOccupancy("A", 2);
        running.Operator.SetAdmitAll(true);
        await Wait.Until(() => door.Sign.Instruction.Advice == Advice.ComeIn);

        Assert.Equal(!hang, running.Host.Service<PlanLoop>().Problem is not null);
        planner.Sick = false;
        recovered.Set();
        await Wait.Until(() => running.Host.Service<PlanLoop>().Problem is null);
    }

    [Fact]
    public async Task Mqtt_and_http_run_over_tls_with_the_certificate_made_on_first_run_and_a_report_by_https_gets_its_plan()
    {
        await using var running = await Running.StartAsync(settings => settings with { Urls = ["https://127.0.0.1:0"], MqttTls = true }, 50, 50);
        running.Terminal("A").WalkIn();
        await running.UntilOccupancy("A", 1);

        using var handler = new SocketsHttpHandler();
        handler.SslOptions.CertificateChainPolicy = new X509ChainPolicy { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
        handler.SslOptions.CertificateChainPolicy.CustomTrustStore.Add(X509CertificateLoader.LoadCertificate(running.Host.Addresses.TrustedCertificate));
        using var https = new HttpClient(handler);
        async Task<HttpResponseMessage> Post(string secret, string body)
        {
            https.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes($"B-1:{secret}")));
            return await https.PostAsync(running.Host.Urls[0] + "/api/terminal/report", new StringContent(body));
        }

        var secret = running.Enrolled["B"].Secret;
        Assert.Equal(HttpStatusCode.Unauthorized, (await Post(running.Enrolled["A"].Secret, RawReports.Of("B-1", 1, 9))).StatusCode);
        Assert.Equal(HttpStatusCode.BadRequest, (await Post(secret, RawReports.Of("A-1", 1, 9))).StatusCode);
        Assert.Equal(HttpStatusCode.BadRequest, (await Post(secret, RawReports.Of("B-1", 1, 9) + new string(' ', 5000))).StatusCode);
        Assert.Equal(0, running.Occupancy("B"));
        await Post(secret, RawReports.Of("B-1", 1, 7));
        await Wait.Until(() => running.Host.Coordinator.City.FindDoor("B-1")!.Plan is not null);
        var plan = Plan.Parse(await (await Post(secret, RawReports.Of("B-1", 2, 7))).Content.ReadAsByteArrayAsync());
        Assert.Equal((42, 7), (plan.Series, plan.RecountOccupancy));
    }

    [Fact]
    public async Task The_public_feed_shows_fresh_figures_only_and_leaves_out_hidden_shelters_and_metrics_count_the_reports()
    {
        await using var running = await Running.StartAsync(4, 50, 50);
        running.Operator.SetHidden("C", true);
        Arrive(running.Terminal("A"), 2);
        await running.UntilOccupancy("A", 2);
        using var http = new HttpClient { BaseAddress = new Uri(running.Host.Urls[0]) };

        var features = (await http.GetFromJsonAsync<JsonElement>("/api/public/shelters")).GetProperty("features").EnumerateArray().ToArray();

        string Of(int feature, params string[] names) => string.Join("|", names.Select(name => features[feature].GetProperty("properties").GetProperty(name)));
        Assert.Equal((2, "[135,35]"), (features.Length, features[0].GetProperty("geometry").GetProperty("coordinates").GetRawText()));
        Assert.Equal("A|第1小学校|open|somewhat_crowded|4|2", Of(0, "id", "name", "status", "crowding", "capacity", "occupancy"));
        Assert.InRange(DateTimeOffset.UtcNow - features[0].GetProperty("properties").GetProperty("updated_at").GetDateTimeOffset(), TimeSpan.Zero, TimeSpan.FromMinutes(2));
        Assert.Equal("unknown|||", Of(1, "status", "crowding", "occupancy", "updated_at"));
        Assert.Contains("\"ok\"", await http.GetStringAsync("/healthz"));
        var metrics = await http.GetStringAsync("/metrics");
        Assert.Contains("shelternet_terminals{contact=\"reporting\"} 1\n", metrics);
        Assert.Matches("shelternet_report_store_seconds_count [1-9]", metrics);
    }

    private static int[] Arrive(VirtualTerminal terminal, int people) => [.. Enumerable.Range(0, people).Select(_ =>
    {
        if (terminal.Sign.Instruction.Advice == Advice.GoTo)
        {
            return terminal.Use((core, uptimeMs) => core.SendOn(uptimeMs)).To;
        }

        terminal.WalkIn();
        return 0;
    })];

    private sealed class Unwell(Coordinator coordinator, PlanAgenda agenda, bool hang, ManualResetEventSlim recovered)
        : Replanner(coordinator, agenda)
    {
        public bool Sick { get; set; }

        public bool Struck { get; private set; }

        protected override CityOutlook Solve(Planner planner, CitySnapshot snapshot)
        {
            Struck = Sick;
            return Struck && (!hang || !recovered.Wait(TimeSpan.FromMinutes(2))) ? throw new InvalidOperationException("The solver is unwell.") : base.Solve(planner, snapshot);
        }
    }
}
