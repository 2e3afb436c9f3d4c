using System.Text;
using ShelterNet.Files;
using ShelterNet.Planning;
using ShelterNet.Planning.Shelters;
using ShelterNet.Protocol.Plans;
using ShelterNet.Protocol.Reports;
using ShelterNet.Server.Rules.Operations;
using ShelterNet.Server.Rules.Signs;
using ShelterNet.Server.State;
using ShelterNet.Server.Tests.Rigs;

namespace ShelterNet.Server.Tests.Operations;

public class OperationTests
{
    [Fact]
    public void A_shelter_renamed_and_cut_below_its_occupancy_keeps_its_history_and_still_gets_a_plan()
    {
        using var town = new Town(100, 100);
        town["A"].Admit(60);
        town.Settle();
        var list = Office.Row(40, 100);
        list[0] = list[0] with { Name = "みどり義務教育学校" };

        Assert.Single(new ListImport(town.Office.City, list).Changed);
        Assert.Equal(100, town.Office.RecordOf("A").Listing.Capacity);
        town.Office.Desk.Imports.Shelters(list);
        town.Settle();

        Assert.Equal((60, Crowding.Full, 2), (town.OccupancyOf("A"), town.Office.StateOf("A").Crowding, town["A"].Sign.Instruction.To));
        Assert.Equal(60, town.Office.Database.Number("SELECT sum(arrivals) FROM samples WHERE shelter = 1"));
    }

    [Fact]
    public void A_shelter_dropped_from_the_list_is_closed_and_is_itself_again_when_it_comes_back()
    {
        using var town = new Town(100, 100);
        town["B"].Admit(7);
        town.Office.Desk.Imports.Shelters(Office.Row(100));
        town.Settle();
        Assert.Equal((ShelterStatus.Closed, 1), (town.Office.StateOf("B").Status, town["B"].Sign.Instruction.To));

        town.Office.Desk.Imports.Shelters(Office.Row(100, 100));
        town.Settle();
        Assert.Equal((7, Advice.ComeIn), (town.OccupancyOf("B"), town["B"].Sign.Instruction.Advice));
    }

    [Fact]
    public void A_closed_shelters_sign_points_to_the_one_that_took_its_people()
    {
        using var town = new Town(50, 50, 50);
        town.Office.Desk.Close("A", movedToId: "C");
        town.Settle();

        var sign = town["A"].Sign;
        Assert.Equal((true, "第3小学校", 600, 0), (sign.Closed, Encoding.UTF8.GetString(sign.Place!.NameUtf8), sign.Place.DistanceMetres, sign.Place.BearingDegrees));
    }

    [Fact]
    public void Admit_everyone_outranks_a_full_mark_and_the_operator_can_lift_a_mark_made_at_the_door()
    {
        using var town = new Town(50, 50);
        town["A"].Core.SetMode(Mode.Full, town["A"].UptimeMs);
        town.Office.Desk.SetAdmitAll(true);
        town.Settle();
        Assert.Equal(Advice.ComeIn, town["A"].Sign.Instruction.Advice);

        town.Office.Desk.SetAdmitAll(false);
        town.Settle();
        Assert.Equal(Advice.GoTo, town["A"].Sign.Instruction.Advice);

        town.Office.Desk.MarkFull("A", false);
        town.Settle();
        Assert.Equal((Mode.FollowPlan, Advice.ComeIn), (town["A"].Core.Mode, town["A"].Sign.Instruction.Advice));
    }

    [Fact]
    public void A_new_event_starts_from_zero_at_the_doors_too_and_the_old_one_stays_in_the_store()
    {
        using var town = new Town(10, 50);
        town["A"].Admit(10);
        town["B"].Core.SetMode(Mode.Full, town["B"].UptimeMs);
        town.Settle();
        town.Office.Desk.End();
        town.Office.Desk.Start(EventKind.Drill, "訓練", Hazards.None);
        town.Settle();

        Assert.Equal((0, 0, true, Mode.FollowPlan), (town.OccupancyOf("A"), town["A"].Core.Occupancy, town["A"].Sign.Drill, town["B"].Core.Mode));
        Assert.Equal([.. new int[10], 2], town["A"].Arrive(11));
        Assert.Equal(10, town.Office.Database.Number("SELECT balance FROM shelter_states JOIN events ON number = event WHERE name = 'Typhoon' AND shelter = 1"));
    }

    [Fact]
    public void Between_events_terminals_hold_no_seats_and_people_who_come_before_one_is_declared_can_be_kept()
    {
        using var town = new Town(10, 50);
        town.Office.Desk.End();
        town.Settle();
        Assert.Equal([(0, false), (2, false)], town["A"].InFlash.Blocks.Select(block => (block.To, block.Reserved)));
        Assert.Equal(ShelterStatus.NotOpened, town.Office.StateOf("A").Status);

        town["A"].Admit(4);
        town.Settle();
        town.Office.Desk.Start(EventKind.Real, "地震", Hazards.Earthquake, keepCounts: true);

        Assert.Equal(4, town.OccupancyOf("A"));
    }

    [Fact]
    public void A_shelter_that_does_not_suit_the_hazard_is_not_opened()
    {
        var list = Office.Row(50, 50);
        using var town = new Town([list[0] with { DoesNotSuit = Hazards.Flood }, list[1]]);
        town.Office.Desk.End();
        town.Office.Desk.Start(EventKind.Real, "大雨", Hazards.Flood);
        town.Settle();

        Assert.Equal((ShelterStatus.NotOpened, 2), (town.Office.StateOf("A").Status, town["A"].Sign.Instruction.To));
    }

    [Fact]
    public void Staff_with_no_terminal_count_by_phone_once_a_tap_and_are_told_where_to_send_people()
    {
        using var town = new Town(Office.Row(50, 4), withTerminals: 1);
        town.Office.Desk.Tap("B", new StaffTap("tap-1", TapKind.Admit, 3));
        town.Office.Restart();
        town.Office.Desk.Tap("B", new StaffTap("tap-1", TapKind.Admit, 3));
        town.Settle();
        int? Told(int party) =>
            NextArrival.At(town.Office.RecordOf("B"), town.Office.City, town.Office.Outlook, party)?.To;

        Assert.Equal((3, 0, 1), (town.OccupancyOf("B"), Told(party: 1), Told(party: 2)));
        town.Office.Clock.NowMs += Door.HandCountLastsMs;
        Assert.Null(town.OccupancyOf("B"));
        town.Office.Desk.Tap("B", new StaffTap("tap-2", TapKind.Confirm));
        Assert.Equal(3, town.OccupancyOf("B"));
    }

    [Fact]
    public void A_forecast_and_individual_guidance_load_from_files_and_a_bad_one_changes_nothing()
    {
        using var town = new Town(50, 50);
        static InputFile File(string text) => new("given.csv", Encoding.UTF8.GetBytes(text));
        town.Office.Desk.Imports.Forecast(File("shelter,expected\nA,70\n"));
        town.Office.Desk.Imports.Codes(File("id,to\nP17,B\n"));

        Assert.Throws<InputException>(() => town.Office.Desk.Imports.Forecast(File("shelter,expected\nA,1\nZ,2\n")));
        Assert.Throws<InputException>(() => town.Office.Desk.Imports.Codes(File("id,to\np1,A\nP1,B\n")));

        Assert.Equal(70, town.Office.RecordOf("A").Listing.Expected);
        town.Office.Restart();
        Assert.Equal((2, null), (town.Office.City.Codes.Find("p17")?.Value, town.Office.City.Codes.Find("P1")?.Value));
    }

    [Fact]
    public void Every_action_is_logged_with_who_and_when_and_a_refused_one_is_not()
    {
        using var town = new Town(50, 50);
        new Desk(town.Office.Coordinator, "Robert'); DROP TABLE actions;--").SetCapacity("A", 70);
        Assert.Throws<InputException>(() => town.Office.Desk.SetCapacity("A", -1));

        var last = town.Office.Database.Query(
            "SELECT * FROM actions ORDER BY number DESC",
            row => (row.Text("who"), row.Text("action"), row.Text("detail"), row.Time("at")))[0];
        Assert.Equal(("Robert'); DROP TABLE actions;--", "capacity", "70", town.Office.Clock.GetUtcNow()), last);
    }
}
