using ShelterNet.Planning.Geography;
using ShelterNet.Planning.Shelters;

namespace ShelterNet.Planning.Tests.Shelters;

public class ListChangesTests
{
    private static readonly Shelter North = new("1", "北小学校", new GeoPoint(35.1, 135), 100);
    private static readonly Shelter South = new("2", "南小学校", new GeoPoint(35.2, 135), 200);
    private static readonly Shelter East = new("3", "東会館", new GeoPoint(35.3, 135), 50);

    [Fact]
    public void The_same_list_in_another_order_changes_nothing() => Assert.True(ListChanges.Between([North, South], [South, North]).IsEmpty);

    [Fact]
    public void Added_removed_and_changed_shelters_are_told_with_their_fields()
    {
        var changes = ListChanges.Between([North, South], [North with { Name = "北学園", Capacity = 40, Suits = Hazards.Flood }, East]);

        Assert.Equal([East], changes.Added);
        Assert.Equal([South], changes.Removed);
        Assert.Equal(["name", "capacity", "hazards"], changes.Changed.Single().Fields);
    }

    [Fact]
    public void A_renumbered_list_keeps_each_shelters_id_and_the_newcomer_inherits_none()
    {
        Shelter[] renumbered = [East with { Id = "1" }, North with { Id = "2" }, South with { Id = "3" }];

        var changes = ListChanges.Between([North, South], renumbered);

        Assert.Equal([North, South], changes.Shelters.Skip(1));
        Assert.True(MadeIds.IsMade(changes.Added.Single().Id));
        Assert.True(ListChanges.Between(changes.Shelters, renumbered).IsEmpty);
    }

    [Fact]
    public void With_made_ids_a_shelter_is_recognised_after_a_new_name_or_a_new_position()
    {
        Shelter[] current = [North with { Id = MadeIds.From("n") }, South with { Id = MadeIds.From("s") }];

        var changes = ListChanges.Between(current, [North with { Id = MadeIds.From("x"), Name = "北学園" }, South with { Id = MadeIds.From("y"), Position = null }]);

        Assert.Equal(current.Select(shelter => shelter.Id), changes.Shelters.Select(shelter => shelter.Id));
        Assert.Equal(["name", "position"], changes.Changed.SelectMany(change => change.Fields));
    }

    [Fact]
    public void A_namesake_elsewhere_under_another_listed_id_is_another_shelter() =>
        Assert.Equal([North], ListChanges.Between([North], [South with { Name = North.Name }]).Removed);
}
