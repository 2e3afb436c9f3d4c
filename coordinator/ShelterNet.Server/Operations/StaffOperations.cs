using System.Globalization;
using ShelterNet.Planning;
using ShelterNet.Protocol.Plans;
using ShelterNet.Server.Counting;
using ShelterNet.Server.Records;

namespace ShelterNet.Server.Operations;

/// <summary>What staff do on a phone at one shelter. The phone names each tap, so one sent again over a bad link counts once.</summary>
internal sealed class StaffOperations(Coordinator coordinator, string shelterId, string who)
{
    public const int MostInAParty = 100;
    public const int LongestTapName = 64;

    /// <param name="people">Below zero takes back an earlier tap, as it does for leaving and sending on.</param>
    public void Admit(string tap, int people) => Tap(tap, (city, shelter) =>
        HandCounts.Report(city, shelter, totals => totals.In += Party(people, totals.In)));

    public void Leave(string tap, int people) => Tap(tap, (city, shelter) =>
        HandCounts.Report(city, shelter, totals => totals.Out += Party(people, totals.Out)));

    /// <param name="toId">Where the phone told them to go, which the plan may since have changed; null for nowhere in particular.</param>
    public void SendOn(string tap, int people, string? toId) => Tap(tap, (city, shelter) =>
    {
        int to = toId is null ? PlanBlock.Here : city.Shelter(toId).Number;
        HandCounts.Report(city, shelter, totals => totals.CountSentOn(
            totals.CanCountSentTo(to) ? to : PlanBlock.Here, Party(people, to == PlanBlock.Here ? totals.SentOn : totals.TotalFor(to))));
    });

    public void Recount(string tap, int occupancy) => Tap(tap, (city, shelter) =>
    {
        ShelterOperations.Recount(city, shelter, occupancy);
        city.Log(who, "recount", shelter, occupancy.ToString(CultureInfo.InvariantCulture));
    });

    public void ConfirmUnchanged(string tap) => Tap(tap, (city, shelter) =>
    {
        HandCounts.Report(city, shelter);
        city.Log(who, "confirm", shelter);
    });

    private static int Party(int people, int total) =>
        people is 0 or > MostInAParty or < -MostInAParty ? throw new InputException($"A party is from 1 to {MostInAParty} people, not {people}.")
        : total + people < 0 ? throw new InputException("That takes back more people than were counted.")
        : people;

    private void Tap(string name, Action<City, ShelterRecord> change) => coordinator.Change((city, database) =>
    {
        ShelterRecord shelter = city.Shelter(shelterId);
        if (name.Length is 0 or > LongestTapName)
        {
            throw new InputException($"A tap needs a name of 1 to {LongestTapName} characters.");
        }

        if (database.Execute("INSERT OR IGNORE INTO taps VALUES (?1, ?2)", shelter.Number, name) == 1)
        {
            change(city, shelter);
        }
    });
}
