using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using ShelterNet.Planning;
using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Shelters;
using ShelterNet.Server.Rules.Operations;
using ShelterNet.Server.State;

namespace ShelterNet.Server.Web.Operator;

/// <summary>The capacities and positions of all shelters at once, for filling in what the city's list lacks.</summary>
internal static class ListRoutes
{
    /// <summary>Enough for every shelter that a coordinator takes.</summary>
    private const int MostBodyBytes = 200 * ListImport.MostShelters;

    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("", (City city) => city.Shelters.Where(shelter => shelter.Listed).Select(Entry.Of))
            .WithSummary("Each shelter's capacity, position and floor area, and which of them the operator has set");
        routes.MapPost("", FillIn).WithMetadata(new RequestSizeLimitAttribute(MostBodyBytes))
            .WithSummary("Set several capacities and positions, all or none. Later imports keep them");
    }

    private static void FillIn(Edits edits, City city, Commands commands)
    {
        OwnFigures[] figures = [.. edits.Shelters.Select(edit => FiguresOf(edit, city))];
        commands.Run(change => change.FillIn(figures));
    }

    private static OwnFigures FiguresOf(Edit? edit, City city)
    {
        if (edit is null || (edit.Lat is null) != (edit.Lon is null))
        {
            throw new InputException("Each entry needs a number, and both lat and lon or neither.");
        }

        return new OwnFigures(city.Numbered(edit.Number).Number)
        {
            Seats = edit.Capacity,
            Position = (edit.Lat, edit.Lon) is ({ } lat, { } lon) ? new GeoPoint(lat, lon) : null,
            UseListedCapacity = edit.UseListedCapacity,
            UseListedPosition = edit.UseListedPosition,
        };
    }

    private sealed record Entry(
        int Number,
        string Name,
        string? Address,
        IReadOnlyList<string> Designation,
        double? FloorArea,
        int? Capacity,
        double? Lat,
        double? Lon,
        bool OwnCapacity,
        bool OwnPosition)
    {
        public static Entry Of(ShelterRecord shelter)
        {
            Shelter listing = shelter.Listing;
            return new Entry(
                shelter.Number.Value,
                listing.Name,
                listing.Address,
                DesignationNames.In(listing.Designations),
                listing.FloorArea,
                listing.Capacity,
                listing.Position?.Lat,
                listing.Position?.Lon,
                shelter.Entry.Overrides.Capacity is not null,
                shelter.Entry.Overrides.Position is not null);
        }
    }

    private sealed record Edits(Edit?[] Shelters);

    /// <summary>What is left out stays as it is.</summary>
    private sealed record Edit(
        int Number,
        int? Capacity = null,
        double? Lat = null,
        double? Lon = null,
        bool UseListedCapacity = false,
        bool UseListedPosition = false);
}
