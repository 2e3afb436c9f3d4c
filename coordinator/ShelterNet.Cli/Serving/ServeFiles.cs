using System.CommandLine;
using System.Security.Cryptography;
using System.Text;
using ShelterNet.Cli.Inputs;
using ShelterNet.Files;
using ShelterNet.Files.Guidance;
using ShelterNet.Files.Shelters;
using ShelterNet.Files.Streets;
using ShelterNet.Planning;
using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Shelters;
using ShelterNet.Server;
using ShelterNet.Server.Operations;
using ShelterNet.Server.Records;

namespace ShelterNet.Cli.Serving;

/// <summary>
/// What <c>serve</c> is given on its command line. Each is loaded only if it differs from the last time it was given,
/// so a service that restarts mid-event does not undo what the operator has changed since.
/// </summary>
internal sealed class ServeFiles(Output output)
{
    private const string Who = "command line";

    private readonly List<Action<Coordinator>> _loads = [];
    private readonly List<(string Option, string Path, Action<Coordinator, InputFile> Load)> _watched = [];

    public void Load(Coordinator coordinator)
    {
        _loads.ForEach(load => load(coordinator));
        foreach (var (option, path, load) in _watched)
        {
            // A file that was broken while the coordinator ran must not keep it from starting again.
            Try(() => load(coordinator, InputFile.FromPath(path)), forgive: LastGiven(coordinator, option) is not null);
        }
    }

    /// <summary>Loads the forecast and the individual guidance again whenever they are saved, until told to stop.</summary>
    public async Task WatchAsync(Coordinator coordinator, CancellationToken stop)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        using CancellationTokenRegistration stopping = stop.Register(timer.Dispose);
        var seen = new DateTime[_watched.Count];
        var loaded = new DateTime[_watched.Count];
        while (await timer.WaitForNextTickAsync(CancellationToken.None))
        {
            foreach (var (i, (_, path, load)) in _watched.Index())
            {
                // Not until it has stood still for a second, since half a file can be a valid one.
                (DateTime before, seen[i]) = (seen[i], File.GetLastWriteTimeUtc(path));
                if (seen[i] != before || seen[i] == loaded[i])
                {
                    continue;
                }

                loaded[i] = seen[i];
                Try(() => load(coordinator, InputFile.FromPath(path)), forgive: true);
            }
        }
    }

    private static string? LastGiven(Coordinator coordinator, string option) => coordinator.Change((_, database) => database.ReadDocument($"given {option}"));

    private static void IfNew(Coordinator coordinator, string option, ReadOnlySpan<byte> given, Action load)
    {
        string hash = Convert.ToHexString(SHA256.HashData(given));
        if (LastGiven(coordinator, option) != hash)
        {
            load();
            coordinator.Change((_, database) => database.WriteDocument($"given {option}", hash));
        }
    }

    private void Try(Action load, bool forgive)
    {
        try
        {
            load();
        }
        catch (Exception problem) when (forgive && problem is InputException or IOException)
        {
            output.Note($"warning: {problem.Message} What was loaded before stays in force.");
        }
    }

    private void AddShelters(IReadOnlyList<Shelter> shelters) => _loads.Add(coordinator => IfNew(coordinator, "shelters", ShelterListWriter.ToCsv(shelters), () =>
    {
        ListChanges changes = new ListOperations(coordinator, Who).ImportShelters(shelters);
        output.Note($"Shelters: {changes.Added.Count:N0} added, {changes.Changed.Count:N0} changed, {changes.Removed.Count:N0} dropped.");
    }));

    private void AddStreets(string path)
    {
        var file = InputFile.FromPath(path);
        Reading<IReadOnlyList<Street>> streets = StreetsReader.Read(file);
        output.Warn(path, streets.Warnings);
        _loads.Add(coordinator => IfNew(coordinator, "roads", file.Bytes, () => new ListOperations(coordinator, Who).ImportStreets(streets.Value)));
    }

    private void AddMethod(PlanMethod method) => _loads.Add(coordinator =>
        IfNew(coordinator, "method", Encoding.UTF8.GetBytes(PlanMethods.NameOf(method)), () => new EventOperations(coordinator, Who).SetMethod(method)));

    private void Watch(string option, string path, Func<ListOperations, InputFile, IEnumerable<FileWarning>> load) => _watched.Add((option, path, (coordinator, file) =>
        IfNew(coordinator, option, file.Bytes, () =>
        {
            output.Warn(path, load(new ListOperations(coordinator, Who), file));
            output.Note($"Loaded {path}.");
        })));

    /// <summary>The options that name these files.</summary>
    internal sealed class Options
    {
        private readonly Option<string> _shelters = new("--shelters") { Description = "The shelter list: CSV, TSV, Excel or GeoJSON. The pages can upload one instead.", HelpName = "FILE" };
        private readonly Option<string> _roads = new("--roads") { Description = "Streets: GeoJSON lines, .osm or .osm.pbf.", HelpName = "FILE" };
        private readonly Option<string> _forecast = new("--forecast") { Description = "shelter,expected. Loaded again whenever it is saved.", HelpName = "FILE" };
        private readonly Option<string> _guidance = new("--individual-guidance") { Description = "id,to: what staff look up by an evacuee's code. Loaded again whenever it is saved.", HelpName = "FILE" };
        private readonly Option<string> _method = new("--method") { Description = "live, mindr-f or mindr-n. [default: as last set; at first, live]", HelpName = "M" };
        private readonly ListOptions _list;

        public Options(Command command)
        {
            command.Add(_shelters);
            command.Add(_roads);
            _list = new ListOptions(command, withHazard: false);
            command.Add(_forecast);
            command.Add(_guidance);
            command.Add(_method);
        }

        /// <param name="isFirstRun">Then every file is tried now, so that a bad one leaves no data folder behind.</param>
        public ServeFiles Read(ParseResult parsed, bool isFirstRun)
        {
            var output = new Output(parsed);
            var files = new ServeFiles(output);
            ShelterLookup? lookup = null;
            if (parsed.GetValue(_shelters) is { } shelters)
            {
                Reading<ShelterList> list = _list.Read(parsed, shelters);
                ListOperations.CheckSize(list.Value.Shelters.Count);
                lookup = new ShelterLookup(list.Value.Shelters);
                files.AddShelters(list.Value.Shelters);
            }

            if (parsed.GetValue(_roads) is { } roads)
            {
                files.AddStreets(roads);
            }

            if (parsed.GetValue(_method) is { } method)
            {
                files.AddMethod(PlanMethods.Parse(method));
            }

            if (parsed.GetValue(_forecast) is { } forecast)
            {
                TryOnFirstRun(forecast, ForecastsReader.Read);
                files.Watch("forecast", forecast, (lists, saved) => lists.LoadForecast(saved));
            }

            if (parsed.GetValue(_guidance) is { } guidance)
            {
                TryOnFirstRun(guidance, IndividualGuidanceReader.Read);
                files.Watch("individual-guidance", guidance, (lists, saved) => lists.LoadIndividualGuidance(saved).Warnings);
            }

            return files;

            void TryOnFirstRun(string path, Func<InputFile, ShelterLookup, object> read)
            {
                if (isFirstRun && InputFile.FromPath(path) is var file && lookup is not null)
                {
                    read(file, lookup);
                }
            }
        }
    }
}
