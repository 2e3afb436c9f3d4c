using System.CommandLine;
using ShelterNet.Files.Shelters;
using ShelterNet.Files.Streets;
using ShelterNet.Planning;
using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Shelters;

namespace ShelterNet.Cli.Inputs;

/// <summary><c>--shelters</c> with its <see cref="ListOptions"/>, <c>--roads</c> and <c>--distances</c>.</summary>
internal sealed class TownOptions
{
    private const int MostSheltersNamed = 10;

    private readonly ListOptions _list;

    /// <summary>Adds the options to <paramref name="command"/>.</summary>
    public TownOptions(Command command, bool withDistances = true, bool withHazard = true)
    {
        command.Add(Shelters);
        command.Add(Roads);
        if (withDistances)
        {
            command.Add(Distances);
        }

        _list = new ListOptions(command, withHazard);
    }

    public Option<string> Shelters { get; } = new("--shelters") { Description = "The shelter list: CSV, TSV, Excel or GeoJSON.", HelpName = "FILE", Required = true };

    public Option<string> Roads { get; } = new("--roads") { Description = "Streets: GeoJSON lines, .osm or .osm.pbf.", HelpName = "FILE" };

    private Option<string> Distances { get; } = new("--distances") { Description = "Distances between shelters: from,to,metres.", HelpName = "FILE" };

    /// <summary>Reads the files, and prints their warnings, where distances come from and which shelters cannot be used.</summary>
    /// <param name="sheltersPath">Stands in where <c>--shelters</c> is optional and not given; likewise <paramref name="roadsPath"/>.</param>
    public Town Load(ParseResult parsed, string? sheltersPath = null, string? roadsPath = null)
    {
        var output = new Output(parsed);
        sheltersPath = parsed.GetValue(Shelters) ?? sheltersPath ?? throw new InputException("Give a shelter list with --shelters.");
        roadsPath = parsed.GetValue(Roads) ?? roadsPath;
        string? distancesPath = parsed.GetValue(Distances);
        if (roadsPath is not null && distancesPath is not null)
        {
            throw new InputException("Give --roads or --distances, not both.");
        }

        ShelterList list = _list.Read(parsed, sheltersPath).Value;
        if (list.Columns.Any(column => column.Key != column.Value))
        {
            output.Note($"Columns taken: {string.Join(", ", list.Columns.Select(column => $"{column.Key}={column.Value}"))}.");
        }

        if (list.Shelters.Count == 0)
        {
            throw new InputException($"{sheltersPath}: none of its {list.LeftOut.Count:N0} shelters suits the hazard.");
        }

        GeoPoint?[] positions = [.. list.Shelters.Select(shelter => shelter.Position)];
        if (distancesPath is null && positions.All(position => position is null))
        {
            throw new InputException($"{sheltersPath}: no shelter has a position (lat and lon), which is needed unless --distances is given.");
        }

        var lookup = new ShelterLookup(list.Shelters, list.LeftOut);
        IReadOnlyList<Street>? streets = roadsPath is null ? null : output.Read(roadsPath, StreetsReader.Read);
        StreetNetwork? network = streets is null ? null : new StreetNetwork(streets, positions);
        Distances distances = distancesPath is null
            ? network?.Distances ?? Planning.Geography.Distances.GreatCircle(positions)
            : output.Read(distancesPath, file => DistancesReader.Read(file, lookup));
        var town = new Town(lookup, streets, network, distances);
        if (town.OffMap.Count == town.Shelters.Count)
        {
            throw new InputException($"{roadsPath}: no shelter lies within {StreetNetwork.SnapLimitMetres} m of its streets. Is it a map of the same town?");
        }

        Describe(town, output);
        return town;
    }

    private static void Describe(Town town, Output output)
    {
        if (town.Distances.Source == DistanceSource.GreatCircle)
        {
            output.Note("No roads or distances were given, so distance is the great circle: real walks are longer.");
        }

        string why = town.Network is null ? "no position" : $"no street within {StreetNetwork.SnapLimitMetres} m";
        Name(town.OffMap, $"Off the map ({why}), so nobody is sent to or from them");
        Name(town.UnknownCapacity, "Of unknown capacity, so nobody is sent there unless --default-capacity is given");

        void Name(IReadOnlyList<Shelter> shelters, string what)
        {
            if (shelters.Count > 0)
            {
                string names = string.Join(", ", shelters.Take(MostSheltersNamed).Select(shelter => $"{shelter.Name} ({shelter.Id})"));
                string more = shelters.Count > MostSheltersNamed ? $" and {shelters.Count - MostSheltersNamed:N0} more" : "";
                output.Note($"warning: {what}: {shelters.Count:N0} of {town.Shelters.Count:N0} shelters: {names}{more}.");
            }
        }
    }
}
