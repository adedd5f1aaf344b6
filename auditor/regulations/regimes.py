"""Every regime that is known. The first is assumed where a report cites none."""

from auditor.regulations import fcc, icnirp, ised

REGIMES = (fcc.REGIME, ised.REGIME, ised.ISSUE_4, icnirp.AS_NZS, icnirp.EU)
