using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using ShelterNet.Planning;
using ShelterNet.Protocol.Provisioning;
using ShelterNet.Protocol.Signs;
using ShelterNet.Server.Rules.Operations;
using ShelterNet.Server.SignArt;
using ShelterNet.Server.State;
using ShelterNet.Server.Terminals;
using ShelterNet.Server.Web.Guards;

namespace ShelterNet.Server.Web.Operator;

/// <summary>Enrolling terminals, watching them, and giving up on them.</summary>
internal static class TerminalRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("", (City city, AddressBook addresses) =>
                city.Terminals.Select(door => TerminalView.Of(door, city, addresses)).ToArray())
            .WithSummary("Every terminal that has been enrolled");
        routes.MapPost("", Enrol)
            .WithSummary("Enrol a terminal, or give an existing id a new secret. The file, in Base64, holds the secret and cannot be had again");
        routes.MapGet("/{id}/pixels", (string id, City city, SignPainter painter) =>
        {
            var (report, plan) = city.FindDoor(id) is { IsHand: false, Report: { } heard } door
                ? (heard, door.Plan)
                : throw RefusalException.NotFound($"report from a terminal '{id}'");
            SignPages pages = painter.PagesOf(report, plan);
            return Enumerable.Range(0, pages.Count).Select(page => pages[page].Columns).ToArray();
        }).WithSummary("Its LED sign as last reported: pages of 192 columns, each 16 bits with bit 0 at the top");
        routes.MapPost("/{id}/release", (string id, Commands commands) => commands.Run(change => change.Release(id)))
            .WithSummary("Give a silent terminal's seats to others");
        routes.MapDelete("/{id}", (string id, Commands commands) => commands.Run(change => change.Revoke(id)))
            .WithSummary("Revoke it, which ends its connection");
    }

    private static Enrolled Enrol(
        NewTerminal given, City city, Enrolment enrolment, SignPainter painter, TimeProvider time)
    {
        Addresses addresses = city.Addresses ?? throw new InvalidOperationException("The host has not started.");
        (string, string)[] networks = [.. (given.Networks ?? []).Select(network => network is null ? throw new InputException("A network cannot be null.") : (network.Name, network.Password))];
        var file = new ConfigurationFile(addresses, networks, given.SignBearingDegrees, painter, time.GetUtcNow());
        EnrolledTerminal terminal = enrolment.Enrol(city.Numbered(given.Shelter).Number, given.Id);
        return new Enrolled(terminal.Id, TerminalConfiguration.FileName, file.Encode(terminal), file.WarningWords);
    }

    /// <param name="SignBearingDegrees">The way the sign's face points, clockwise from north.</param>
    private sealed record NewTerminal(int Shelter, string? Id = null, WifiChoice?[]? Networks = null, int? SignBearingDegrees = null);

    private sealed record WifiChoice(string Name, string Password);

    private sealed record Enrolled(string Id, string FileName, byte[] File, IReadOnlyList<string> Warnings);
}
