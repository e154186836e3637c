using System.Reflection;

namespace MtEval.PropertyTests;

public class HouseRules
{
    private static readonly Assembly Core = typeof(Metric).Assembly;

    [Fact]
    public void The_core_knows_nothing_of_powershell_or_the_console() =>
        Assert.DoesNotContain(Core.GetReferencedAssemblies(), name => name.Name is "System.Management.Automation" or "System.Console");

    [Fact]
    public void Every_class_of_the_core_is_sealed_or_static() =>
        Assert.DoesNotContain(Core.GetTypes(), type => type is { IsClass: true, IsSealed: false });

    [Fact]
    public void Public_types_are_read_only() =>
        Assert.DoesNotContain(Core.GetExportedTypes().SelectMany(type => type.GetProperties()), property => property.CanWrite);
}
