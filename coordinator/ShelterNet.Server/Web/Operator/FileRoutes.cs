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
using ShelterNet.Server.Operations;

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
            async (HttpRequest request, string? name, ListOperations lists) => new Loaded(Notes(lists.LoadForecast(await ReadAsync(request, name)))),
            "Replace the forecast of people who come to each shelter first");
        Upload(
            "/guidance",
            async (HttpRequest request, string? name, ListOperations lists) => new Loaded(Notes(lists.LoadIndividualGuidance(await ReadAsync(request, name)).Warnings)),
            "Replace the individual guidance that staff look up by code");
        routes.MapDelete("/forecast", (ListOperations lists) => lists.SetForecast(new Dictionary<string, int>())).WithSummary("Plan with no forecast");
        routes.MapGet("/shelters.csv", (Coordinator coordinator) => Results.File(ShelterListWriter.ToCsv(Listed(coordinator)), "text/csv; charset=utf-8", "shelters.csv"))
            .Produces<string>(contentType: "text/csv").WithSummary("The shelter list as it stands");

        void Upload(string path, Delegate handler, string summary) => routes.MapPost(path, handler).Accepts<Stream>("*/*").WithSummary(summary);
    }

    private static async Task<ListLoaded> LoadSheltersAsync(
        HttpRequest request, ListOperations lists, string? name, bool? preview, string? sheet, [FromQuery] string[] column, [FromQuery(Name = "default_capacity")] int? defaultCapacity)
    {
        var options = new ShelterListOptions
        {
            Columns = TableOptions.ParseColumns(column),
            Sheet = sheet,
            DefaultCapacity = defaultCapacity is < 0 or > ShelterOperations.MostPeople ? throw new InputException("default_capacity must be from 0 to 1,000,000.") : defaultCapacity,
        };
        var (list, warnings) = ShelterListReader.Read(await ReadAsync(request, name), options);
        ListChanges changes = preview == true ? lists.PreviewShelters(list.Shelters) : lists.ImportShelters(list.Shelters);
        return new ListLoaded(
            list.Format, list.Columns, Notes(warnings), [.. changes.Shelters.Select(Row)], [.. changes.Added.Select(Row)], [.. changes.Removed.Select(Row)],
            [.. changes.Changed.Select(change => new ListChange(Row(change.Before), Row(change.After), change.Fields))]);
    }

    private static async Task<StreetsLoaded> LoadStreetsAsync(HttpRequest request, Coordinator coordinator, ListOperations lists, string? name, bool? preview)
    {
        var (streets, warnings) = StreetsReader.Read(await ReadAsync(request, name));
        Shelter[] shelters = Listed(coordinator);
        var network = new StreetNetwork(streets, [.. shelters.Select(shelter => shelter.Position)]);
        if (preview != true)
        {
            lists.ImportStreets(streets);
        }

        return new StreetsLoaded(streets.Count, Notes(warnings), shelters.Length, [.. shelters.Where((_, place) => network.Entrances[place] is null).Select(Row)]);
    }

    // Only here, after sign-in, is the limit on a request's size raised. A longer Content-Length is refused unread.
    private static Task<InputFile> ReadAsync(HttpRequest request, string? name)
    {
        request.HttpContext.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = Limits.FileBytes;
        return InputFile.FromStreamAsync(name ?? "The file", request.Body, request.HttpContext.RequestAborted);
    }

    private static Shelter[] Listed(Coordinator coordinator) => coordinator.Read(city => city.Shelters.Where(shelter => shelter.Listed).Select(shelter => shelter.Listing).ToArray());

    private static ListRow Row(Shelter shelter) => new(shelter.Id, shelter.Name, shelter.Position?.Lat, shelter.Position?.Lon, shelter.Capacity);

    private static Note[] Notes(IEnumerable<FileWarning> warnings) => [.. warnings.Select(warning => new Note(warning.Row, warning.Message, warning.MessageJapanese))];

    private sealed record Note(int? Row, string Message, string MessageJa);

    private sealed record Loaded(Note[] Warnings);

    private sealed record ListRow(string Id, string Name, double? Lat, double? Lon, int? Capacity);

    private sealed record ListChange(ListRow Before, ListRow After, IReadOnlyList<string> Fields);

    private sealed record ListLoaded(
        string Format, IReadOnlyDictionary<string, string> Columns, Note[] Warnings, ListRow[] Shelters, ListRow[] Added, ListRow[] Removed, ListChange[] Changed);

    private sealed record StreetsLoaded(int Streets, Note[] Warnings, int Shelters, ListRow[] OffMap);
}
