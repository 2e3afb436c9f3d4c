using System.Net;
using System.Net.Http.Json;
using System.Runtime.CompilerServices;
using System.Text.Json;
using ShelterNet.Board.Bench;
using ShelterNet.Board.Bench.Parts;
using ShelterNet.Protocol.Provisioning;
using ShelterNet.Terminal.Panel;

namespace ShelterNet.Board.Tests;

/// <summary>A real <c>shelternet serve</c> with TLS on loopback, and an operator signed in to it.</summary>
public sealed class CityOffice : IAsyncLifetime
{
    private const int Shelters = 24;

    private readonly ScratchFolder _folder = new();
    private readonly HttpClient _operator = new(new SocketsHttpHandler { UseProxy = false });
    private Child _serve;
    private int _enrolled;

    public int MqttPort { get; } = Child.FreePort();

    public int HttpsPort { get; } = Child.FreePort();

    public async ValueTask InitializeAsync()
    {
        // In a row, 500 m apart, each east of the last.
        var rows = Enumerable.Range(1, Shelters)
            .Select(n => FormattableString.Invariant($"S{n},第{n}小学校,35,{135 + (n * 0.0055)},300\n"));
        var list = _folder.Write("shelters.csv", "id,name,lat,lon,capacity\n" + string.Concat(rows));
        var httpPort = Child.FreePort();
        _serve = new Child(
            "dotnet", Path.Combine(AppContext.BaseDirectory, "shelternet.dll"),
            "serve", "--data", _folder.PathOf("data"),
            "--shelters", list, "--name", "127.0.0.1", "--mqtt-tls", "--mqtt-port", $"{MqttPort}",
            "--urls", $"https://127.0.0.1:{HttpsPort};http://127.0.0.1:{httpPort}");
        await _serve.UntilItSays("Ctrl-C");
        _operator.BaseAddress = new Uri($"http://127.0.0.1:{httpPort}/api/");
        _operator.DefaultRequestHeaders.Add("Origin", $"http://127.0.0.1:{httpPort}");
        await PostAsync("first-run", new { name = "operator", password = "a long enough password" });
    }

    public ValueTask DisposeAsync()
    {
        _serve?.Dispose();
        _operator.Dispose();
        _folder.Dispose();
        return ValueTask.CompletedTask;
    }

    internal async Task<JsonElement> PostAsync(string path, object body)
    {
        using var answer = await _operator.PostAsJsonAsync(path, body);
        var text = await answer.Content.ReadAsStringAsync();
        Assert.True(answer.IsSuccessStatusCode, $"{path}: {answer.StatusCode} {text}");
        return answer.StatusCode == HttpStatusCode.NoContent || text.Length == 0 ? default : JsonElement.Parse(text);
    }

    internal Task<JsonElement> GetAsync(string path) => _operator.GetFromJsonAsync<JsonElement>(path);

    /// <summary>A terminal for a shelter that has none yet. Its sign faces south.</summary>
    internal async Task<TerminalConfiguration> EnrolAsync()
    {
        var networks = new[] { new { name = Network.Name, password = Network.Password } };
        var terminal = new { shelter = ++_enrolled, networks, sign_bearing_degrees = 180 };
        var enrolled = await PostAsync("terminals", terminal);
        return TerminalConfiguration.Parse(enrolled.GetProperty("file").GetBytesFromBase64());
    }

    /// <summary>People are sent only to a shelter that is known to have room.</summary>
    internal Task CountNextShelterAsync() => PostAsync($"shelters/{++_enrolled}/recount", new { occupancy = 0 });

    internal async Task<int> OccupancyAsync(TerminalConfiguration door) =>
        (await GetAsync($"shelters/{door.ShelterNumber}")).GetProperty("shelter").GetProperty("occupancy").GetInt32();

    internal async Task<JsonElement> TerminalAsync(TerminalConfiguration door) =>
        (await GetAsync($"shelters/{door.ShelterNumber}")).GetProperty("terminals")[0];

    /// <summary>Runs the board at up to 25 times life's pace, since the coordinator keeps real time.</summary>
    internal static Task Until(
        Circuit board, Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string what = "") =>
        Wait.Until(
            () =>
            {
                board.Run(250);
                return condition();
            },
            what);

    internal static Task Until(
        Circuit board, Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "") =>
        Until(board, () => Task.FromResult(condition()), what);

    internal static Task UntilOnline(Circuit board) => Until(board, () => !board.IsLit(Lamps.Offline));
}
