"""An independent model of an isotropic panel in OpenSees."""

import openseespy.opensees as ops


def shell_deflection(length, height, thickness, pressure, modulus, poisson, edges, count=32):
    """The largest deflection in mm under a pressure in kPa, with ShellMITC4."""
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.section("ElasticMembranePlateSection", 1, modulus, poisson, thickness, 0.0)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    node = {(i, j): 1 + i * (count + 1) + j for i in range(count + 1) for j in range(count + 1)}
    for (i, j), tag in node.items():
        ops.node(tag, length * i / count, height * j / count, 0.0)
        side, end = {0: edges[0], count: edges[1]}.get(i, "F"), {0: edges[2], count: edges[3]}.get(j, "F")
        about_x, about_y = side != "F" or end == "C", end != "F" or side == "C"
        ops.fix(tag, 1, 1, int(side + end != "FF"), int(about_x), int(about_y), 1)
        share = (0.5 if i in (0, count) else 1) * (0.5 if j in (0, count) else 1)
        ops.load(tag, 0.0, 0.0, pressure / 1000 * share * length * height / count**2, 0.0, 0.0, 0.0)
    for i, j in node:
        if i < count and j < count:
            ops.element("ShellMITC4", node[i, j], node[i, j], node[i + 1, j], node[i + 1, j + 1], node[i, j + 1], 1)
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("BandSPD")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    return max(ops.nodeDisp(tag, 3) for tag in node.values())
