//! The words that hospitals' files have in their headers, in small letters and digits alone.

use super::choices::Unit;
use super::field::Field;

/// Among a field's headers, those after this mark time the surgery and not the room.
pub const SURGERY_MARK: &str = "|";

// Where a case is, and when it is scheduled.
const ROOM: &str = "\
    room orroom orsuite operatingroom operatingtheatre theatre theater suite roomname \
    roomnm roomno roomnumber roomid orname ornumber orno or";
const SCHEDULED_START: &str = "\
    scheduledstart scheduledstarttime scheduledstartdttm schedstart schedstarttime \
    schedstartdttm plannedstart plannedstarttime bookedstart bookedstarttime scheduledin \
    schedin orschedule";
const SCHEDULED_END: &str = "\
    scheduledend scheduledendtime scheduledenddttm schedend schedendtime schedenddttm \
    scheduledstop schedstop scheduledfinish plannedend plannedendtime plannedfinish \
    bookedend bookedendtime scheduledout schedout";

/// A field's headers. An earlier one wins over a later one.
pub fn headers(field: Field) -> &'static str {
    match field {
        Field::Date => {
            "date surgerydate dateofsurgery procdate proceduredate casedate servicedate \
             dateofservice dos operationdate opdate ordate surgdate surgdt workdate shiftdate \
             holidaydate calendardate datum dato fecha data day"
        }
        Field::Service => {
            "service servicenm servicename anesthesiaservice anaesthesiaservice anesthesiateam \
             surgeryteam team specialty speciality surgicalservice surgicalspecialty serviceline \
             orservice division section department dept"
        }
        Field::Booked => {
            "booked bookedtime bookedduration totalbooked scheduled scheduledduration \
             scheduledtime scheddur schedduration sched totaltimeneeded planned plannedduration \
             plannedtime estimatedduration estduration estimated estimatedtime expectedduration \
             bookings"
        }
        Field::Actual => {
            "actual actualtime actualduration totalactual inor inroom roomtime roomduration room \
             timeinroom timeinor ortime or worked used anesthesia | duration caseduration \
             casetime caselength surgdur surgeryduration surgerytime actualsurgerytime \
             procedureduration"
        }
        Field::Regular => {
            "regular onduty duty regularduty regularstaff staffonduty doctorsonduty regulars"
        }
        Field::OnCall => {
            "oncall oncalllist calllist listed oncallstaff staffoncall doctorsoncall standby"
        }
        Field::Called => {
            "called calledin callin callins numbercalled numbercalledin staffcalled staffcalledin \
             calls"
        }
        Field::Recommended => "recommended",
        Field::Holiday => {
            "holiday holidayname isholiday holidayyn holidayflag publicholiday holidays"
        }
        Field::Start => {
            "wheelsin wheelsintime inordttm roomin roomintime inroom inroomtime inor inortime \
             orin patientin patientinroom ptinroom arriveator from fromdate leavefrom leavestart \
             startdate firstday | start starttime actualstart actualstarttime anesthesiastart \
             anesstart casestart surgstartdttm surgerystart procedurestart timein in begin \
             incision incisiontime"
        }
        Field::End => {
            "wheelsout wheelsouttime outordttm roomout roomouttime outroom outofroom outroomtime \
             outor outofor outortime orout patientout patientoutofroom ptoutroom departfromor to \
             todate leaveto leaveend enddate lastday until through | end endtime actualend \
             actualendtime anesthesiaend anesthesiastop anesend anesstop caseend surgstopdttm \
             surgeryend surgerystop procedureend stop stoptime timeout out finish close closure \
             closetime"
        }
        Field::Urgent => {
            "urgent addoncaseyn addonind addon addoncase addonyn addonflag emergency emergent \
             isurgent isemergency urgency"
        }
        Field::Cancelled => {
            "cancelled canceled canceldttm canceldate cancelledyn canceledyn cancelind \
             cancellation cancel iscancelled casestatus"
        }
        Field::Available => {
            "available availability staffavailable availablestaff peopleavailable avail"
        }
        Field::Name => {
            "name fullname staffname doctor physician anesthesiologist anaesthetist provider \
             person employee staffmember"
        }
        Field::Fte => "fte shareoffulltime fulltimeequivalent fulltime share",
        Field::Days => "days workingdays workdays fixeddays",
        Field::Weekday => "weekday dayofweek dow dayname day",
        Field::Starts => "starts hired hiredate dateofhire joined",
        Field::Ends => "ends leavingdate terminationdate",
        Field::Rooms => {
            "rooms roomsbooked bookedrooms roomsrunning runningrooms roomsinuse roomsused \
             roomsopen openrooms numberofrooms numrooms roomcount orsrunning"
        }
        Field::DaysAhead => "daysahead daysbefore daysout",
        Field::AsOf => "asof asofdate snapshotdate",
        Field::Room => ROOM,
        Field::ScheduledStart => SCHEDULED_START,
        Field::ScheduledEnd => SCHEDULED_END,
        Field::BookedOn => {
            "bookedon datebooked bookingdate scheduledon postedon dateposted bookeddttm"
        }
        Field::Also => "also alsoworksin canalsoworkin otherservices secondservice",
        Field::Shifts => "shifts shiftspermonth shiftsamonth contractedshifts contracteddays",
        Field::MaxListed => "maxlisted maxoncall maxcalls maxcalldays",
        Field::MaxWeekends => "maxweekends",
        Field::ValidFrom => "validfrom effectivefrom",
        Field::Wish => "wish wishes",
        Field::Role => "role",
    }
}

/// Headers of a duration only when they come with a unit. Alone, they name a room or a moment.
pub const DURATIONS_ONLY_WITH_UNIT: [&str; 5] = ["room", "or", "inor", "inroom", "anesthesia"];

/// Headers that only a log of single cases has. Only a room among them is ever read.
pub const CASE_HEADERS: &str = "case caseid caseno casenumber logid encounterid encounter patient \
    patientid patientname patid mrn procedure procedurename cptcode surgeon orsuite";

/// Longest first, so that `hours` is not taken for `hour` and a letter.
pub const UNITS: [(&str, Unit); 13] = [
    ("minutes", Unit::Minutes),
    ("seconds", Unit::Seconds),
    ("hours", Unit::Hours),
    ("hhmm", Unit::Hours),
    ("mins", Unit::Minutes),
    ("hour", Unit::Hours),
    ("secs", Unit::Seconds),
    ("hmm", Unit::Hours),
    ("hrs", Unit::Hours),
    ("min", Unit::Minutes),
    ("sec", Unit::Seconds),
    ("hr", Unit::Hours),
    ("h", Unit::Hours),
];
