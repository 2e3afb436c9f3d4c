using ShelterNet.Protocol;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Counting;
using ShelterNet.Server.Records;

namespace ShelterNet.Server.Plans;

/// <summary>
/// Gives each door under review the plan that it should have now. It needs no solver,
/// so closing a shelter, marking it full and "admit everyone" reach the signs even while a solve hangs.
/// </summary>
internal static class PlanIssuer
{
    /// <summary>A plan that a report still does not name after this long is taken to be lost.</summary>
    public const int ResendAfterMs = 5000;

    // Reports wait for the lock while a review runs, so a large city is taken in several.
    private const int MostInAReview = 250;

    // A fallback's size is a guess that shifts with every count nearby, and each new plan costs a terminal a write to flash.
    private const double FallbackTolerance = 0.25;

    public static bool IsReviewDue(City city) => city.DoorsToReview.Count > 0 || (city.SeatsMayBeFree && city.DoorsWaiting.Count > 0);

    /// <returns>The doors whose newest plan is to be sent.</returns>
    public static List<Door> Review(City city)
    {
        List<Door> toSend = [];
        var ledger = new SeatLedger(city);
        if (city.SeatsMayBeFree && city.DoorsToReview.Count < MostInAReview)
        {
            city.DoorsToReview.UnionWith(city.DoorsWaiting);
            city.SeatsMayBeFree = false;
        }

        foreach (Door door in city.DoorsToReview.OrderBy(door => door.Id, StringComparer.Ordinal).Take(MostInAReview).ToList())
        {
            bool whole = true;
            if (door is { Current: { } series, IsRevoked: false } && !(door.Unaccounted && door.InService) && Draft(city, door, series, ledger, out whole) is { } plan)
            {
                bool issued = IssueIfNew(city, door, series, plan);
                if (!door.IsHand && (issued || (!door.HoldsNewestPlan && series.HeardAtMs - door.PlanSentAtMs >= ResendAfterMs)))
                {
                    door.PlanSentAtMs = city.Now.Ms;
                    toSend.Add(door);
                }
            }

            city.DoorsToReview.Remove(door);
            _ = whole ? city.DoorsWaiting.Remove(door) : city.DoorsWaiting.Add(door);
        }

        return toSend;
    }

    private static Plan? Draft(City city, Door door, DoorSeries series, SeatLedger ledger, out bool whole)
    {
        Report report = series.Report;
        ShelterRecord shelter = door.Shelter;
        DoorState state = !shelter.IsOpen ? DoorState.Closed : city.Settings.AdmitAll ? DoorState.AdmitAll : DoorState.Open;
        WantedBlocks? wanted = door.Wanted?.Series == report.Series ? door.Wanted
            : door.Plan is { } last && last.Series == report.Series ? new WantedBlocks(last.Series, last.Blocks, last.Places)
            : state != DoorState.Open ? new WantedBlocks(report.Series, [], [])
            : null;
        whole = true;
        if (wanted is null)
        {
            return null;
        }

        // Nothing is kept for a door that is out of service, so it may promise nothing and point nowhere.
        PlanBlock[] blocks = door.ContactAt(city.Now.Ms) != Contact.Absent ? ledger.Grant(door, series, wanted.Blocks, out whole)
            : shelter.MarkedFull ? []
            : [DoorBlocks.Anchor(report.Totals, PlanBlock.Here, shelter.Listing.Capacity is null ? int.MaxValue : shelter.FreeSeats, reserved: false)];
        return new Plan
        {
            Series = report.Series,
            Event = city.Event.Kind,
            Door = state,
            RecountOccupancy = shelter.Occupancy,
            RecountInside = Math.Clamp(report.Totals.Inside, -Limits.Count, Limits.Count),
            ModeOrder = door.ModeOrder,
            Blocks = blocks,
            Places = [.. wanted.Places.Where(place => blocks.Any(block => block.To == place.Number))],
        };
    }

    private static bool IssueIfNew(City city, Door door, DoorSeries series, Plan plan)
    {
        PlanVersion reported = series.Report.PlanVersion;
        bool holdsUnknownPlan = reported.IsNewerThan(door.Plan?.Version ?? PlanVersion.None);
        if (door.Plan is { } last && !holdsUnknownPlan && SaysTheSame(plan, last, series.Report.Totals))
        {
            return false;
        }

        // A version that this store never issued comes from before a restore; later ones may still be on their way.
        PlanVersion newest = holdsUnknownPlan ? new(Next(reported.Epoch), 0) : door.Plan?.Version ?? PlanVersion.None;
        plan.Version = newest.Epoch < city.Settings.Epoch ? new(city.Settings.Epoch, 1) : new(newest.Epoch, Next(newest.Number));
        door.Plan = plan;
        if (door.IsHand)
        {
            HandCounts.Show(series.Report, plan);
            city.SeatsMayBeFree = true;
        }
        else
        {
            series.Issued(plan);
        }

        city.Changes.Doors.Add(door);
        city.Changes.Series.Add((door, plan.Series));
        return true;
    }

    private static int Next(int number) => number == int.MaxValue ? number : number + 1;

    // Two recount orders are the same order if they differ only by the people whom this door has counted in between.
    private static bool SaysTheSame(Plan plan, Plan last, Totals totals) =>
        (plan.Series, plan.Event, plan.Door, plan.ModeOrder?.Mode, plan.ModeOrder?.Changes, plan.RecountOccupancy - plan.RecountInside)
            == (last.Series, last.Event, last.Door, last.ModeOrder?.Mode, last.ModeOrder?.Changes, last.RecountOccupancy - last.RecountInside)
        && plan.Blocks.Length == last.Blocks.Length
        && plan.Blocks.Zip(last.Blocks).All(pair => (pair.First.To, pair.First.Reserved) == (pair.Second.To, pair.Second.Reserved)
            && Math.Abs(pair.First.Until - pair.Second.Until) <= (pair.First.Reserved ? 0 : FallbackTolerance * Math.Abs(pair.First.Until - totals.TotalFor(pair.First.To))))
        && plan.Places.Length == last.Places.Length
        && plan.Places.Zip(last.Places).All(pair => (pair.First.DistanceMetres, pair.First.BearingDegrees) == (pair.Second.DistanceMetres, pair.Second.BearingDegrees)
            && pair.First.NameUtf8.AsSpan().SequenceEqual(pair.Second.NameUtf8));
}
