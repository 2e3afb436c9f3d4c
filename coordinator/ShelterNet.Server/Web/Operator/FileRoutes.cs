using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using ShelterNet.Files.Shelters;
using ShelterNet.Files.Streets;
using ShelterNet.Files.Tables;
using ShelterNet.Planning;
using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Shelters;
using ShelterNet.Server.Core;
using ShelterNet.Server.Rules.Operations;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Web.Operator;

/// <summary>The files that a city brings. Each is the whole body of its request, and <c>name</c> is only for messages.</summary>
internal static class FileRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        Post("/shelters", LoadSheltersAsync,
            "Load the shelter list, or with preview=true only say how it is read and what would change");
        Post("/streets", LoadStreetsAsync, "Load the streets, or with preview=true only say which shelters they miss");
        Post(
            "/forecast",
            async ([AsParameters] Upload upload, Imports imports) =>
                new Loaded(Note.Of(imports.Forecast(await upload.ReadAsync()))),
            "Replace the forecast of people who come to each shelter first");
        Post(
            "/guidance",
            async ([AsParameters] Upload upload, Imports imports) =>
                new Loaded(Note.Of(imports.Codes(await upload.ReadAsync()))),
            "Replace the individual guidance that staff look up by code");
        routes.MapDelete("/forecast", (Commands commands) =>
                commands.Run(change => change.SetForecast(new Dictionary<ShelterNumber, int>())))
            .WithSummary("Plan with no forecast");
        routes.MapGet("/shelters.csv", (City city) =>
                Results.File(ShelterListWriter.ToCsv(Listed(city)), "text/csv; charset=utf-8", "shelters.csv"))
            .Produces<string>(contentType: "text/csv").WithSummary("The shelter list as it stands");

        void Post(string path, Delegate handler, string summary) =>
            routes.MapPost(path, handler).Accepts<Stream>("*/*").WithSummary(summary);
    }

    private static async Task<ListLoaded> LoadSheltersAsync(
        [AsParameters] Upload upload,
        City city,
        Imports imports,
        bool? preview,
        string? sheet,
        [FromQuery] string[] column,
        [FromQuery(Name = "default_capacity")] int? defaultCapacity,
        [FromQuery(Name = "area_per_person")] double? areaPerPerson,
        [FromQuery(Name = "drop_occupied")] bool dropOccupied = false)
    {
        var options = new ShelterListOptions
        {
            Columns = TableOptions.ParseColumns(column),
            Sheet = sheet,
            AreaPerPerson = areaPerPerson,
            DefaultCapacity = defaultCapacity is < 0 or > ShelterOperations.MostPeople ? throw new InputException("default_capacity must be from 0 to 1,000,000.") : defaultCapacity,
        };
        var (list, warnings) = ShelterListReader.Read(await upload.ReadAsync(), options);
        var (import, dropped, kept) = preview == true
            ? new ListImport(city, list.Shelters).OutcomeIn(city, dropOccupied)
            : imports.Shelters(list.Shelters, dropOccupied);
        return new ListLoaded(
            list.Format,
            list.Columns,
            [.. list.HazardColumns.Select(Describe)],
            Note.Of(warnings),
            [.. import.Entries.Select(each => Row(each.Entry.Effective))],
            [.. import.Added.Select(Row)],
            [.. dropped.Select(shelter => Row(shelter.Listing))],
            [.. import.Changed.Select(Change)],
            [.. import.Overruled.Select(Change)],
            [.. kept.Select(shelter => Row(shelter.Listing))]);
    }

    private static async Task<StreetsLoaded> LoadStreetsAsync(
        [AsParameters] Upload upload, City city, Imports imports, bool? preview)
    {
        var ((streets, landmarks), warnings) = StreetsReader.ReadMap(await upload.ReadAsync());
        Shelter[] shelters = Listed(city);
        var network = new StreetNetwork(streets, [.. shelters.Select(shelter => shelter.Position)]);
        if (preview != true)
        {
            imports.Streets(streets, landmarks);
        }

        return new StreetsLoaded(
            streets.Count,
            Note.Of(warnings),
            shelters.Length,
            [.. shelters.Where((_, place) => network.Entrances[place] is null).Select(Row)],
            [.. new StreetPieces(network).CutOffShelters().Select(place => Row(shelters[place]))],
            streets.Count(street => street.Name is not null),
            streets.Count(street => street.Structure == Structure.Bridge),
            streets.Count(street => street.Structure == Structure.Underpass),
            landmarks.Count);
    }

    private static Shelter[] Listed(City city) =>
        [.. city.Shelters.Where(shelter => shelter.Listed).Select(shelter => shelter.Listing)];

    private static ListChange Change(ShelterChange change) => new(Row(change.Before), Row(change.After), change.Fields);

    private static ListRow Row(Shelter shelter) => new(
        shelter.Id,
        shelter.Name,
        shelter.Position?.Lat,
        shelter.Position?.Lon,
        shelter.Capacity,
        shelter.FloorArea,
        DesignationNames.In(shelter.Designations));

    private static ColumnReading Describe(HazardColumn column)
    {
        (int yes, int no, int unsure) = column.Counts;
        return new ColumnReading(column.Header, HazardNames.In(column.Hazards), column.Sense, yes, no, unsure);
    }

    private sealed record Loaded(Note[] Warnings);

    private sealed record ListRow(
        string Id,
        string Name,
        double? Lat,
        double? Lon,
        int? Capacity,
        double? FloorArea,
        IReadOnlyList<string> Designation);

    private sealed record ColumnReading(
        string Header, IReadOnlyList<string> Hazards, HazardSense Sense, int Yes, int No, int Unsure);

    private sealed record ListChange(ListRow Before, ListRow After, IReadOnlyList<string> Fields);

    /// <param name="Overruled">Where the operator's own figure stands: the list's, and the one in force.</param>
    /// <param name="KeptOccupied">Not in the list, but dropped only with <c>drop_occupied=true</c>.</param>
    private sealed record ListLoaded(
        string Format,
        IReadOnlyDictionary<string, string> Columns,
        ColumnReading[] HazardColumns,
        Note[] Warnings,
        ListRow[] Shelters,
        ListRow[] Added,
        ListRow[] Removed,
        ListChange[] Changed,
        ListChange[] Overruled,
        ListRow[] KeptOccupied);

    private sealed record StreetsLoaded(
        int Streets,
        Note[] Warnings,
        int Shelters,
        ListRow[] OffMap,
        ListRow[] CutOff,
        int Named,
        int Bridges,
        int Underpasses,
        int Landmarks);
}
