using ShelterNet.Protocol;
using ShelterNet.Server.Records;

namespace ShelterNet.Server.Counting;

/// <summary>The only ways in which a shelter's count changes. Each leaves its trace in the history.</summary>
internal static class ShelterCount
{
    public static void Move(City city, ShelterRecord shelter, int net, int admitted, int sentOn, int overSeconds)
    {
        if ((net, admitted, sentOn) == (0, 0, 0))
        {
            return;
        }

        shelter.Admitted = Bounded((long)shelter.Admitted + admitted);
        shelter.SentOn = Bounded((long)shelter.SentOn + sentOn);
        Set(city, shelter, (long)shelter.Balance + net, admitted + sentOn, overSeconds);
    }

    public static void Depart(City city, Departure departure)
    {
        Tally(city, departure);
        ShelterRecord to = city[departure.To];
        to.OnTheirWay = Math.Max(0, Bounded((long)to.OnTheirWay + departure.People));
        city.Changes.Movements.Departures.Add(departure);
        city.Unplanned.Departures.Add(departure);
    }

    /// <summary>Adds a departure to the event's totals, whether it is new or read back from the store.</summary>
    public static void Tally(City city, Departure departure)
    {
        Dictionary<int, int> sentTo = city[departure.From].SentTo;
        sentTo[departure.To] = Bounded((long)sentTo.GetValueOrDefault(departure.To) + departure.People);
        city[departure.To].SentHere = Bounded((long)city[departure.To].SentHere + departure.People);
        city[departure.To].LastSentHereMs = departure.AtMs;
    }

    /// <param name="at">The door at which it was entered, whose count it already allows for.</param>
    public static void Recount(City city, ShelterRecord shelter, int occupancy, Door? at = null)
    {
        // A silent door has usually gone on counting. When it reports, what it adds is first taken to be what this recount found.
        if (shelter.Doors.Find(door => door != at && door is { IsHand: false, Current: not null } && door.ContactAt(city.Now.Ms) != Contact.Reporting) is { } silent)
        {
            silent.UnexplainedRecount += occupancy - shelter.Balance;
            city.Changes.Doors.Add(silent);
        }

        shelter.Doubt = CountDoubt.None;
        Set(city, shelter, occupancy, arrivals: 0, overSeconds: 0);
        city.ReplanWanted = true;
    }

    public static void Doubt(City city, ShelterRecord shelter, CountDoubt doubt)
    {
        if (doubt > shelter.Doubt)
        {
            shelter.Doubt = doubt;
            city.Changes.Shelters.Add(shelter);
            city.ReplanWanted = true;
        }
    }

    private static int Bounded(long count) => (int)Math.Clamp(count, -Limits.Count, Limits.Count);

    private static void Set(City city, ShelterRecord shelter, long balance, int arrivals, int overSeconds)
    {
        shelter.Balance = Bounded(balance);
        shelter.PeakOccupancy = Math.Max(shelter.PeakOccupancy, shelter.Occupancy);
        var sample = new Sample(city.Now.Ms, shelter.Number, shelter.Occupancy, arrivals, overSeconds);
        city.Changes.Movements.Samples.Add(sample);
        city.Unplanned.Samples.Add(sample);
        city.Changes.Shelters.Add(shelter);

        // Shelters do hold several times their capacity on the first night, so the line is drawn far beyond that.
        if (shelter.Balance > (10L * shelter.Listing.Capacity) + 1000)
        {
            Doubt(city, shelter, CountDoubt.Absurd);
        }
    }
}
