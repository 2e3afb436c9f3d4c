using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ShelterNet.Planning;
using ShelterNet.Server.Operations;
using ShelterNet.Server.Records;
using ShelterNet.Server.Web.Guards;
using ShelterNet.Server.Web.Signs;

namespace ShelterNet.Server.Web.Staff;

/// <summary>What staff see and do at their own shelter.</summary>
internal static class StaffRoutes
{
    private enum TapKind
    {
        Admit,
        Leave,
        SendOn,
        Recount,
        Confirm,
    }

    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/door", (int number, int? party, Coordinator coordinator) => Door(coordinator, number, party ?? 1))
            .WithSummary("The count, the plan, and what to tell the next party");
        routes.MapPost("/taps", (int number, Tap tap, Coordinator coordinator, Caller caller) =>
        {
            Apply(tap, coordinator, new StaffOperations(coordinator, coordinator.IdOf(number), caller.Name));
            return TypedResults.NoContent();
        }).WithSummary("Count by hand, recount or confirm. A tap sent again under the same name counts once");

        // A POST, so that a person's code stands in no address and no proxy's log.
        routes.MapPost("/look-up", (int number, PersonCode person, Coordinator coordinator) => LookUp(coordinator, number, person.Code))
            .RequireRateLimiting(RateLimits.LookUp).WithSummary("Where the holder of a code is to go");
    }

    private static DoorView Door(Coordinator coordinator, int number, int party)
    {
        if (party is < 1 or > StaffOperations.MostInAParty)
        {
            throw new InputException($"A party is from 1 to {StaffOperations.MostInAParty} people, not {party}.");
        }

        return coordinator.Read<Func<DoorView>>(city =>
        {
            ShelterRecord shelter = city.Numbered(number);
            var (sign, plan) = (SignView.Prepare(shelter, city, party), PlanLine.Prepare(shelter, city));
            var (eventNumber, at) = (city.Event.Number, city.Now.Wall);
            var count = new DoorCount(
                shelter.Occupancy, shelter.Listing.Capacity, shelter.IsKnownAt(city.Now.Ms), (city.Now.Ms - shelter.UpdatedAtMs) / 1000, shelter.IsMarkedFull,
                ByHand: !shelter.Doors.Exists(door => door is { IsHand: false, InService: true }));
            return () => new DoorView(eventNumber, at, count, sign(), plan());
        })();
    }

    private static void Apply(Tap tap, Coordinator coordinator, StaffOperations staff)
    {
        // A phone that was offline through the end of a drill must not add the drill's people to what follows.
        if (tap.Event is { } madeIn && madeIn != coordinator.Read(city => city.Event.Number))
        {
            throw new RefusalException(StatusCodes.Status409Conflict, "event_over", "That tap was made in an event which has ended.");
        }

        Action apply = (tap.Kind, tap.People) switch
        {
            (TapKind.Confirm, _) => () => staff.ConfirmUnchanged(tap.Name),
            (TapKind.Admit, { } people) => () => staff.Admit(tap.Name, people),
            (TapKind.Leave, { } people) => () => staff.Leave(tap.Name, people),
            (TapKind.SendOn, { } people) => () => staff.SendOn(tap.Name, people, tap.To is { } to ? coordinator.IdOf(to) : null),
            (TapKind.Recount, { } people) => () => staff.Recount(tap.Name, people),
            _ => throw new InputException("This tap needs 'people'."),
        };
        apply();
    }

    private static PersonGuidance LookUp(Coordinator coordinator, int number, string code) => coordinator.Change<Func<PersonGuidance>>((city, store) =>
    {
        ShelterRecord here = city.Numbered(number);
        int to = ListOperations.LookUp(store, code) ?? throw new RefusalException(StatusCodes.Status404NotFound, "unknown_code", "No guidance has been loaded for that code.");
        Func<Destination>? elsewhere = to == number ? null : Destination.Prepare(here, to, city);
        bool usable = city[to].IsOpen && !city[to].IsMarkedFull;
        return () => new PersonGuidance(to == number, elsewhere?.Invoke(), usable);
    })();

    private sealed record DoorView(int Event, DateTimeOffset At, DoorCount Count, SignView Sign, PlanLine[] Plan);

    /// <param name="Known">Whether the occupancy is fresh.</param>
    /// <param name="ByHand">No terminal is counting here, so the phones do.</param>
    private sealed record DoorCount(int Occupancy, int? Capacity, bool Known, long? AgeSeconds, bool MarkedFull, bool ByHand);

    /// <param name="People">Below zero takes an earlier tap back.</param>
    private sealed record Tap(string Name, TapKind Kind, int? People = null, int? To = null, int? Event = null);

    private sealed record PersonCode(string Code);

    /// <param name="To">Null where it is here, or a hidden shelter.</param>
    /// <param name="Usable">False where that shelter has since closed or been marked full.</param>
    private sealed record PersonGuidance(bool Here, Destination? To, bool Usable);
}
