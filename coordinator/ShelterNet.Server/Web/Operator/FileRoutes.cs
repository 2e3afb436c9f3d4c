using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using ShelterNet.Files;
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
        Upload("/shelters", LoadSheltersAsync, "Load the shelter list, or with preview=true only say how it is read and what would change");
        Upload("/streets", LoadStreetsAsync, "Load the streets, or with preview=true only say which shelters they miss");
        Upload(
            "/forecast",
            async (HttpRequest request, string? name, Imports imports) =>
                new Loaded(Notes(imports.Forecast(await ReadAsync(request, name)))),
            "Replace the forecast of people who come to each shelter first");
        Upload(
            "/guidance",
            async (HttpRequest request, string? name, Imports imports) =>
                new Loaded(Notes(imports.Codes(await ReadAsync(request, name)))),
            "Replace the individual guidance that staff look up by code");
        routes.MapDelete("/forecast", (Commands commands) =>
                commands.Run(change => change.SetForecast(new Dictionary<ShelterNumber, int>())))
            .WithSummary("Plan with no forecast");
        routes.MapGet("/shelters.csv", (City city) =>
                Results.File(ShelterListWriter.ToCsv(Listed(city)), "text/csv; charset=utf-8", "shelters.csv"))
            .Produces<string>(contentType: "text/csv").WithSummary("The shelter list as it stands");

        void Upload(string path, Delegate handler, string summary) => routes.MapPost(path, handler).Accepts<Stream>("*/*").WithSummary(summary);
    }

    private static async Task<ListLoaded> LoadSheltersAsync(
        HttpRequest request,
        City city,
        Imports imports,
        string? name,
        bool? preview,
        string? sheet,
        [FromQuery] string[] column,
        [FromQuery(Name = "default_capacity")] int? defaultCapacity,
        [FromQuery(Name = "drop_occupied")] bool dropOccupied = false)
    {
        var options = new ShelterListOptions
        {
            Columns = TableOptions.ParseColumns(column),
            Sheet = sheet,
            DefaultCapacity = defaultCapacity is < 0 or > ShelterOperations.MostPeople ? throw new InputException("default_capacity must be from 0 to 1,000,000.") : defaultCapacity,
        };
        var (list, warnings) = ShelterListReader.Read(await ReadAsync(request, name), options);
        var (import, dropped, kept) = preview == true
            ? new ListImport(city, list.Shelters).OutcomeIn(city, dropOccupied)
            : imports.Shelters(list.Shelters, dropOccupied);
        return new ListLoaded(
            list.Format,
            list.Columns,
            Notes(warnings),
            [.. import.Entries.Select(each => Row(each.Entry.Effective))],
            [.. import.Added.Select(Row)],
            [.. dropped.Select(shelter => Row(shelter.Listing))],
            [.. import.Changed.Select(Change)],
            [.. import.Overruled.Select(Change)],
            [.. kept.Select(shelter => Row(shelter.Listing))]);
    }

    private static async Task<StreetsLoaded> LoadStreetsAsync(
        HttpRequest request, City city, Imports imports, string? name, bool? preview)
    {
        var (streets, warnings) = StreetsReader.Read(await ReadAsync(request, name));
        Shelter[] shelters = Listed(city);
        var network = new StreetNetwork(streets, [.. shelters.Select(shelter => shelter.Position)]);
        if (preview != true)
        {
            imports.Streets(streets);
        }

        return new StreetsLoaded(streets.Count, Notes(warnings), shelters.Length, [.. shelters.Where((_, place) => network.Entrances[place] is null).Select(Row)]);
    }

    // Only here, after sign-in, is the limit on a request's size raised. A longer Content-Length is refused unread.
    private static Task<InputFile> ReadAsync(HttpRequest request, string? name)
    {
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = Limits.FileBytes;
        return InputFile.FromStreamAsync(name ?? "The file", request.Body, request.HttpContext.RequestAborted);
    }

    private static Shelter[] Listed(City city) =>
        [.. city.Shelters.Where(shelter => shelter.Listed).Select(shelter => shelter.Listing)];

    private static ListChange Change(ShelterChange change) => new(Row(change.Before), Row(change.After), change.Fields);

    private static ListRow Row(Shelter shelter) => new(shelter.Id, shelter.Name, shelter.Position?.Lat, shelter.Position?.Lon, shelter.Capacity);

    private static Note[] Notes(IEnumerable<FileWarning> warnings) => [.. warnings.Select(warning => new Note(warning.Row, warning.Message, warning.MessageJapanese))];

    private sealed record Note(int? Row, string Message, string MessageJa);

    private sealed record Loaded(Note[] Warnings);

    private sealed record ListRow(string Id, string Name, double? Lat, double? Lon, int? Capacity);

    private sealed record ListChange(ListRow Before, ListRow After, IReadOnlyList<string> Fields);

    /// <param name="Overruled">Where the operator's own figure stands: the list's, and the one in force.</param>
    /// <param name="KeptOccupied">Not in the list, but dropped only with <c>drop_occupied=true</c>.</param>
    private sealed record ListLoaded(
        string Format,
        IReadOnlyDictionary<string, string> Columns,
        Note[] Warnings,
        ListRow[] Shelters,
        ListRow[] Added,
        ListRow[] Removed,
        ListChange[] Changed,
        ListChange[] Overruled,
        ListRow[] KeptOccupied);

    private sealed record StreetsLoaded(int Streets, Note[] Warnings, int Shelters, ListRow[] OffMap);
}
