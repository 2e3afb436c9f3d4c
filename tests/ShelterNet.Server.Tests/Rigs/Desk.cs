using ShelterNet.Planning.Shelters;
using ShelterNet.Protocol.Plans;
using ShelterNet.Server.Core;
using ShelterNet.Server.Rules.Operations;
using ShelterNet.Server.State;
using ShelterNet.Server.Terminals;

namespace ShelterNet.Server.Tests.Rigs;

/// <summary>An operator who names shelters by their ids. Each call is one change.</summary>
internal sealed class Desk(Coordinator coordinator, string who = "operator")
{
    public Imports Imports => new(coordinator, who);

    public void Do(Action<Change> operation) => coordinator.Change(who, operation);

    public void Open(string id) => Do(change => change.Open(Number(id)));

    public void Close(string id, string? movedToId = null) =>
        Do(change => change.Close(Number(id), movedToId is null ? null : Number(movedToId)));

    public void SetCapacity(string id, int? seats) => Do(change => change.SetCapacity(Number(id), seats));

    public void SetHidden(string id, bool hidden) => Do(change => change.SetHidden(Number(id), hidden));

    public void Recount(string id, int people) => Do(change => change.Recount(Number(id), people));

    public void MarkFull(string id, bool full) => Do(change => change.MarkFull(Number(id), full));

    public void Tap(string id, StaffTap tap) => Do(change => change.Apply(Number(id), tap));

    public EnrolledTerminal Enrol(string id, string? terminal = null) =>
        new Enrolment(coordinator, who).Enrol(Number(id), terminal);

    public void Release(string terminal) => Do(change => change.Release(terminal));

    public void Revoke(string terminal) => Do(change => change.Revoke(terminal));

    public void Start(
        EventKind kind, string name = "", Hazards hazard = default, string[]? open = null, bool keepCounts = false) =>
        Do(change => change.StartEvent(kind, name, hazard, open?.Select(Number).ToArray(), keepCounts));

    public void End() => Do(change => change.EndEvent());

    public void SetAdmitAll(bool on) => Do(change => change.SetAdmitAll(on));

    public void SetMethod(PlanMethod method) => Do(change => change.SetMethod(method));

    public void SetForecast(Dictionary<string, int> expected) =>
        Do(change => change.SetForecast(expected.ToDictionary(each => Number(each.Key), each => each.Value)));

    private ShelterNumber Number(string id) => coordinator.City.Shelter(id).Number;
}
