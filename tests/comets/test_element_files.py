import pytest

import euler_tables as et


def mpc_line(
    name="C/2001 A1 (Alpha)", e="1.000000", year="2001", epoch="        ", reference="MPC 12345"
):
    return (
        f"    CK01A010  {year} 03 15.5000  1.250000  {e}   10.0000   20.0000   30.0000  {epoch}"
        f"  10.0  4.0  {name:56} {reference}\n"
    )


def test_an_mpc_line_is_read_by_columns(saved):
    comet = et.comet(elements=saved(mpc_line(reference="98, 1083")))
    elements = (
        comet.perihelion_distance_au,
        comet.argument_deg,
        comet.node_deg,
        comet.inclination_deg,
    )
    assert elements == (1.25, 10, 20, 30)
    assert (comet.perihelion_jd, comet.constant, comet.equinox_year) == (2451984, "gauss", 2000)


@pytest.mark.parametrize("e", ["0.966221", "3.356636"])
def test_another_conic_is_refused_unless_asked_for(saved, e):
    path = saved(mpc_line(e=e))
    with pytest.raises(et.EulerTablesError, match=f"e = {e}.*--as-parabola"):
        et.comet(elements=path)
    with pytest.warns(et.EulerTablesWarning, match=e):
        assert et.comet(elements=path, as_parabola=True).perihelion_distance_au == 1.25


def test_a_line_with_a_bad_year_is_reported_and_the_others_load(saved):
    path = saved(
        mpc_line(year="****") + mpc_line("C/2002 B2 (Beta)", year="2002", epoch="20020101")
    )
    with pytest.warns(et.EulerTablesWarning, match=r"line 1.*\*\*\*\*"):
        assert et.comet("beta", elements=path).name == "C/2002 B2 (Beta)"


def test_a_nearly_parabolic_comet_goes_on_with_a_note(cli, shared):
    ran = cli(
        "locate", "--elements", shared / "jpl-comets.txt", "--comet", "C/1680 V1", "--days", "1"
    )
    assert ran.status == 0
    assert "e = 0.999986; the orbit is taken as a parabola" in ran.err


@pytest.mark.parametrize(("name", "designation"), [("1742", "C/1742 C1"), ("1744", "C/1743 X1")])
def test_the_built_in_comets_are_jpls(shared, name, designation):
    ours, listed = et.comet(name), et.comet(designation, elements=shared / "jpl-comets.txt")
    for element in (
        "perihelion_distance_au",
        "perihelion_jd",
        "node_deg",
        "inclination_deg",
        "argument_deg",
    ):
        assert getattr(ours, element) == getattr(listed, element)


@pytest.mark.parametrize(("file", "count"), [("mpc-comets.txt", 7), ("jpl-comets.txt", 22)])
def test_whole_files_load_without_fault(cli, shared, file, count):
    ran = cli("comets", "--elements", shared / file, "--json")
    assert (len(ran.json()), ran.err) == (count, "")
